/** Shock tubes that nobody chose, on which the default solver must beat MFM. */
import { atMost } from '../../src/analysis/checks.ts';
import type { ProblemRun } from '../../src/analysis/run-problem.ts';
import { sum } from '../../src/physics/vector.ts';
import { seededRandom } from '../../src/problems/placement/random.ts';
import { l1, type Case } from './case.ts';

const count = 20;

/** Across the jump, the density changes by up to 8, the pressure by up to 30, and the velocity by up to 2. */
function drawTubes(seed: number): ProblemRun[] {
  const next = seededRandom(seed);
  const between = (): number => 2 * next() - 1;
  return Array.from({ length: count }, (_, k) => ({
    problem: 'two-state',
    ...(k % 5 < 3 ? { dimension: 2, n: 80 } : { dimension: 3, n: 40 }),
    settings: {
      ...{ u_L: between(), rho_R: 8 ** between(), u_R: between(), p_R: 30 ** between() },
      ...{ layout: k % 2 ? 'glass' : 'lattice', seed: k + 1 },
    },
  }));
}

export const randomTubes: Case = {
  summary: `${count} random tubes in 2D and 3D, on lattices and glasses, against MFM`,
  async checks(run) {
    const ratios: number[] = [];
    for (const tube of drawTubes(Number(process.env.HYDRO_TUBE_SEED ?? 2))) {
      const own = await run(tube);
      const usual = await run({ ...tube, settings: { ...tube.settings, solver: 'MFM' } });
      ratios.push(l1(own, 'density') / l1(usual, 'density'));
    }
    return [
      atMost("geometric mean of L1 over MFM's", Math.exp(sum(ratios.map(Math.log)) / count), 0.75),
      atMost('the worst', Math.max(...ratios), 1.05),
    ];
  },
};
