/** A run keeps its energy, or says that it has not. HYDRO_HOSTILE_FLOWS sets how many are tried. */
import { expect, test } from 'vitest';
import { audit, flowKinds, hostileFlow } from '../support/hostile-flows.ts';

const count = Number(process.env.HYDRO_HOSTILE_FLOWS ?? 30);
const methodOf = ({ kind, dimension, parameters }) =>
  `${parameters.solver ?? 'default'} ${dimension}D ${parameters.timestep} ${kind}`;

test(`${count} hostile flows drawn at random`, { timeout: 10_000 * count }, async () => {
  const flows = Array.from({ length: count }, (_, k) => ({
    seed: 5000 + k,
    ...hostileFlow(5000 + k, { kind: flowKinds[k % flowKinds.length] }),
  }));
  // In this order, flows that share compiled passes follow one another.
  flows.sort((a, b) => methodOf(a).localeCompare(methodOf(b)));

  const outcomes = {};
  for (const flow of flows) {
    const { outcome, disagreement, message } = await audit(flow);
    const name = `seed ${flow.seed}, ${methodOf(flow)}`;
    expect.soft(outcome, name).not.toBe('silent');
    expect.soft(disagreement, name).toBeLessThan(1e-6);
    if (outcome === 'stopped') expect.soft(message, name).toMatch(/particle ID \d+/);
    (outcomes[flow.parameters.solver ?? 'default'] ??= { kept: 0, warned: 0, stopped: 0 })[
      outcome
    ]++;
  }
  if (process.env.HYDRO_HOSTILE_FLOWS) console.table(outcomes);
  const { kept, warned, stopped } = outcomes.default;
  expect(kept / (kept + warned + stopped)).toBeGreaterThanOrEqual(0.98);
});
