import { jiang } from '../schemes/jiang.ts';
import { burgersTests, column } from './entropy-tests.ts';
import { l1, lookUp, type Paper, worst, worstOnRandom } from './paper.ts';

const scheme = 'jiang';

export const jiangPaper: Paper = {
  citation: jiang.citation!,
  gives: "convergence of SSP-RK2 with Sweby's flux",
  experiments: {
    burgers() {
      const experiment = burgersTests(
        { printed: {}, repaired: { set: { form: 'repaired' } } },
        { scheme },
      );
      const isSecondOrder = lookUp(experiment.rows, 'printed', column.order) > 1.85;
      return { ...experiment, claims: [['The scheme as printed is second order.', isSecondOrder]] };
    },

    checks() {
      const unsafe = {
        scheme: 'muscl',
        problem: 'box',
        cfl: 1 / 3,
        set: { stepper: 'non-ssp-rk2' },
      };
      const extrema = worstOnRandom('extremaCount', 1000, 10, { scheme, lambda: 0.08 });
      return {
        title: 'What the proof needs (our tests)',
        columns: [''],
        rows: [
          ['fan L1, N = 400', l1({ scheme, problem: 'fan', n: 400 })],
          ['fan L1, N = 800', l1({ scheme, problem: 'fan', n: 800 })],
          ['box TV growth, CFL 1', worst('totalVariation', { scheme, problem: 'box', cfl: 1 })],
          ['new extrema, random data', extrema],
          ['fan L1 with Roe', l1({ scheme, problem: 'fan', set: { flux: 'roe' } })],
          ['TV growth, RK2 not SSP', worst('totalVariation', unsafe)],
          ['overshoot, RK2 not SSP', worst('overshoot', unsafe)],
        ],
        claims: [['At a small step no extremum is born.', extrema <= 0]],
      };
    },
  },
};
