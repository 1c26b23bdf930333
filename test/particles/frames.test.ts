/** The flow must not depend on where the box is, or on how fast it moves. */
import { describe, expect, test } from 'vitest';
import { along, evolve, largestGap, lattice, swirl } from './support.ts';

const [counts, time] = [[20, 20], 0.1];

describe.for(['MFM', 'SPHENIX'])('%s in mixed precision', (solver) => {
  const flow = (change = (particles) => particles) =>
    evolve(change(lattice(counts, swirl, { jitter: 0.2 })), time, { solver, force_dt: 0.004 });

  // The slow boost is left to the scheme; the fast one is taken up by the solver's frame.
  test.for([0.15, 1000])('is the same at a bulk speed of %f', async (speed) => {
    const { end: still } = await flow();
    const { end, drift } = await flow((gas) => ({
      ...gas,
      velocity: gas.velocity.map((v, k) => (k % 3 === 0 ? v + speed : v)),
    }));
    expect(largestGap(end.density, still.density)).toBeLessThan(1e-3);
    expect(
      largestGap(
        along(end.velocity).map((v) => v - speed),
        along(still.velocity),
      ),
    ).toBeLessThan(1e-3);
    const lag = along(end.position).map((x, k) => x - still.position[3 * k] - speed * time);
    expect(
      largestGap(
        lag.map((x) => x - Math.round(x)),
        0,
      ),
    ).toBeLessThan(1e-4);
    expect(drift.momentum).toBeLessThan(1e-6);
  });

  test('is the same a million box sides from the origin', async () => {
    const { end: near } = await flow();
    const { end } = await flow((gas) => ({
      ...gas,
      box: { ...gas.box, origin: [1e6, 1e6, 0] },
      position: gas.position.map((x, k) => (k % 3 < 2 ? x + 1e6 : x)),
    }));
    expect(largestGap(end.density, near.density)).toBeLessThan(1e-4);
    expect(
      largestGap(
        along(end.position).map((x) => x - 1e6),
        along(near.position),
      ),
    ).toBeLessThan(1e-5);
  });
});
