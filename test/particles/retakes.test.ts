import { expect, test } from 'vitest';
import {
  blast,
  drift,
  evolve,
  largestGap,
  lattice,
  runTo,
  solverFor,
  takeSteps,
} from './support.ts';

const gas = lattice([64], blast([0.5], 0.1));

/** Gives NaN to the gas near the middle after t = 0.01, until the run has retaken so many steps. */
async function disturbed(timestep, retakes) {
  let solver = undefined;
  const source = ({ time, position: [x] }) => {
    const fails = time > 0.01 && Math.abs(x - 0.5) < 0.05 && solver.events().retakenStep < retakes;
    return fails ? { heating: NaN } : {};
  };
  solver = await solverFor(gas, {
    timestep,
    precision: 'double',
    boundary: 'reflective',
    customSources: [source],
  });
  const before = solver.totals();
  runTo(solver, 0.03);
  return { end: solver.state(), events: solver.events(), drift: drift(before, solver.totals()) };
}

test.for(['global', 'individual'])(
  'a %s step that is not finite is taken again',
  async (timestep) => {
    const [sound, mended] = [await disturbed(timestep, 0), await disturbed(timestep, 1)];
    expect([sound.events.retakenStep, mended.events.retakenStep]).toEqual([0, 1]);
    expect(mended.drift.energy).toBeLessThan(1e-12);
    expect(largestGap(mended.end.position, sound.end.position)).toBeLessThan(0.1 / 64);
  },
);

test.for(['global', 'individual'])(
  'a %s step that no shorter one mends stops the run',
  async (timestep) => {
    await expect(disturbed(timestep, Infinity)).rejects.toThrow(
      /particle ID \d+ (no longer has a finite state|.*too short)/,
    );
  },
);

test('a stop within rounding of the end of a step leaves no sliver', async () => {
  const [ahead, solver] = [
    await solverFor(gas, { timestep: 'individual' }),
    await solverFor(gas, { timestep: 'individual' }),
  ];
  takeSteps(ahead, 3);
  takeSteps(solver, 2);
  expect(runTo(solver, ahead.time * (1 + 1e-15)).steps).toBe(1);
});

test('a step that floors would have to rescue is taken again', async () => {
  // Steps five times too long drive internal energies far below 0.
  const streams = lattice([64], ([x]) => ({ velocity: [x < 0.5 ? 1 : -1], pressure: 1e-4 }));
  const { drift, events } = await evolve(streams, 0.1, { ccfl: 5 });
  expect(events.retakenStep).toBeGreaterThan(0);
  expect(drift.energy).toBeLessThan(0.005);
});
