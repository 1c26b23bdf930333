/** Waves, vortices and shear layers, which must converge. */
import { atLeast } from '../../src/analysis/checks.ts';
import type { ProblemRun } from '../../src/analysis/run-problem.ts';
import { sum } from '../../src/physics/vector.ts';
import { asExpected, l1, type Case, type Run } from './case.ts';

/** The order of each doubling. */
async function ordersOf(run: Run, choice: ProblemRun, resolutions: number[]): Promise<number[]> {
  const errors: number[] = [];
  for (const n of resolutions) errors.push(l1(await run({ ...choice, n }), 'velocity'));
  return errors.slice(1).map((error, k) => Math.log2(errors[k] / error));
}

const converges = (what: string, choice: ProblemRun, sizes: number[], order: number): Case => ({
  summary: `${what}, from n = ${sizes[0]} to ${sizes.at(-1)}`,
  async checks(run) {
    const orders = await ordersOf(run, choice, sizes);
    return [atLeast('order', sum(orders) / orders.length, order)];
  },
});

const waveOnGlass: ProblemRun = {
  problem: 'sound-wave',
  dimension: 2,
  settings: { amplitude: 1e-4, layout: 'glass', width: 1 },
};

const shearLayer = (n: number, share: number): Case => ({
  summary: `Kelvin-Helmholtz at ${n}² until t = 1.5`,
  checks: async (run) => [
    asExpected(await run({ problem: 'kelvin-helmholtz', n }), 'modeAmplitude', share),
  ],
});

export const smoothFlows: Record<string, Case> = {
  'sound-wave': converges('The 1D sound wave', { problem: 'sound-wave' }, [64, 128], 1.8),
  'glass-wave': converges('A weak sound wave on a 2D glass', waveOnGlass, [32, 64, 128], 1.5),
  yee: converges("Yee's vortex", { problem: 'yee' }, [32, 64, 128, 256], 1.8),
  'gresho-doubling': {
    summary: 'Gresho in 2D, from n = 32 to 128',
    async checks(run) {
      const orders = await ordersOf(run, { problem: 'gresho' }, [32, 64, 128]);
      return [atLeast('least order of a doubling', Math.min(...orders), 0)];
    },
  },
  'kelvin-helmholtz-128': shearLayer(128, 0.1),
  'kelvin-helmholtz-256': shearLayer(256, 0.03),
};
