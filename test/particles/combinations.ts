/** The checks behind the tables of combinations: a covering part is quick, the whole is slow. */
import { expect, test } from 'vitest';
import { particleSchemes } from '../../src/particles/modules/hydro/schemes.ts';
import { kernels } from '../../src/physics/kernels/index.ts';
import { limiters } from '../../src/physics/limiters/index.ts';
import { riemannSolvers } from '../../src/physics/riemann/index.ts';
import {
  along,
  evolve,
  largestGap,
  lattice,
  meanError,
  sodSides,
  swirl,
  tubeOf,
  tubeSolution,
} from './support.ts';

const schemeNames = Object.keys(particleSchemes);
const kernelNames = Object.keys(kernels);
const limiterNames = ['default', ...Object.keys(limiters)];

export const schemeTable = schemeNames.flatMap((solver, s) =>
  kernelNames.flatMap((kernel, k) =>
    [1, 2, 3].map((dimension) => ({
      ...{ solver, kernel, dimension },
      // Each solver once, which takes in every kernel and dimension.
      quick: s % kernelNames.length === k && dimension === 3 - (s % 3),
    })),
  ),
);

/** MFM and MFV take turns, where the Riemann solver can serve both. */
export const riemannTable = Object.entries(riemannSolvers).flatMap(([riemann, { star }], r) =>
  limiterNames.map((limiter, l) => ({
    ...{ riemann, limiter, solver: star && (l + (r >> 1)) % 2 === 0 ? 'MFM' : 'MFV' },
    quick: r % limiterNames.length === l,
  })),
);

export function testSchemes(table) {
  test.for(table)(
    '$solver, $kernel, $dimension dimensions',
    async ({ solver, kernel, dimension }) => {
      const settings = { solver, kernel, eta: kernels[kernel].defaultEta };
      const counts = [[40], [14, 14], [10, 10, 10]][dimension - 1];
      const time = 0.6 / counts[0];

      const { drift, before, after } = await evolve(
        lattice(counts, swirl, { jitter: 0.15 }),
        time,
        settings,
      );
      expect(Math.abs(after.thermal / before.thermal - 1)).toBeGreaterThan(1e-4);
      expect(drift.mass).toBeLessThanOrEqual(solver === 'MFV' ? 1e-7 : 0);
      expect(drift.momentum).toBeLessThan(1e-6);
      // The entropy form conserves energy only as its time step goes to 0.
      expect(drift.energy).toBeLessThan(solver === 'SPH_DS' ? 2e-3 : 1e-6);

      // Too slow a flow for the solver to move its frame along.
      const velocity = [0.1, -0.1, 0.05].slice(0, dimension);
      const { start, end } = await evolve(
        lattice(counts, () => ({ velocity })),
        time,
        settings,
      );
      expect(largestGap(end.density, start.density[0])).toBeLessThan(1e-5);
      expect(largestGap(end.internalEnergy, 0.9)).toBeLessThan(1e-5);
      velocity.forEach((v, axis) => {
        expect(largestGap(along(end.velocity, axis), v)).toBeLessThan(1e-5);
        const carried = along(start.position, axis).map((x) => x + v * time);
        expect(largestGap(along(end.position, axis), carried)).toBeLessThan(1e-6);
      });
    },
  );
}

export function testRiemannSolvers(table) {
  test.for(table)(
    "$solver, $riemann, $limiter limiter: Sod's tube",
    async ({ solver, riemann, limiter }) => {
      const settings = { solver, riemann, limiter: limiter === 'default' ? undefined : limiter };
      const { end, drift } = await evolve(lattice([200], tubeOf(sodSides)), 0.1, settings);
      // The box is periodic, so a second tube mirrors the first.
      const exact = tubeSolution(sodSides, 0.1);
      const density = (x) => exact(x < 0.25 ? 0.5 - x : x > 0.75 ? 1.5 - x : x).density;
      // Gas that had not moved at all would be off by 0.16.
      expect(meanError(end, end.density, density)).toBeLessThan(0.025);
      expect(Math.max(drift.mass, drift.momentum, drift.energy)).toBeLessThan(1e-6);
    },
  );
}
