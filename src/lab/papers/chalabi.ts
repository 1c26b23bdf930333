import { indices, seededRandom } from '../numerics.ts';
import { order } from '../order.ts';
import { orderPanel, profilePanel } from '../panels.ts';
import { chalabiSchemes } from '../schemes/chalabi.ts';
import {
  crossing,
  exactly,
  isClean,
  lookUp,
  mapValues,
  ours,
  type Paper,
  rowsOf,
  solve,
  worst,
} from './paper.ts';

export const chalabiPaper: Paper = {
  citation: chalabiSchemes['chalabi-jin'].citation!,
  gives: 'five schemes that converge with a dissipative source',
  experiments: {
    bounds() {
      const values = indices(40).map(seededRandom(5));
      const lambdas = { 'semi-implicit': 0.5, implicit: 5, muscl: 1 / 3, predictor: 1 / 3 };
      const rows = rowsOf(lambdas, (lambda, name) =>
        [1, 1e6].flatMap((rate) => {
          const set = { source: 'cubic', rate, domain: [0, (values.length * 0.01) / lambda] };
          const options = {
            scheme: `chalabi-${name}`,
            law: 'burgers',
            values,
            lambda,
            steps: 20,
            set,
          };
          return ['maximumNorm', 'totalVariation'].map((monitor) => worst(monitor, options));
        }),
      );
      return {
        title: 'Growth in a step of 0.01 from random data, with q = −Ku³ (our test)',
        columns: ['max|u|, K = 1', 'TV', 'max|u|, K = 10⁶', 'TV'],
        rows,
        claims: [
          [
            'Neither grows, however stiff the source.',
            rows.every(([, ...growth]) => growth.map(ours).every(isClean)),
          ],
        ],
      };
    },

    shock() {
      const result = solve({
        scheme: 'chalabi-semi-implicit',
        problem: 'decaying-step',
        lambda: 0.5,
      });
      const [plateau] = result.values;
      return {
        title: 'A step with q = −u at t = 1 (our test)',
        columns: ['plateau', 'shock at'],
        rows: [
          [
            'semi-implicit',
            exactly(plateau, Math.exp(-1)),
            exactly(crossing(result, plateau / 2), -Math.expm1(-1) / 2),
          ],
        ],
        panels: [profilePanel('Decaying step', { 'semi-implicit': result })],
      };
    },

    order() {
      const sine = { problem: 'decaying-sine', time: 0.5, lambda: 0.5, n: [100, 200, 400] };
      const names = { 'semi-implicit': 0, implicit: 0, muscl: 0, predictor: 0, jin: 0 };
      const orders = {
        ...mapValues(names, (_, name) => order({ ...sine, scheme: `chalabi-${name}` })),
        'predictor, repaired': order({
          ...sine,
          scheme: 'chalabi-predictor',
          set: { form: 'repaired' },
        }),
      };
      const rows = rowsOf(orders, ({ fitted }) => [fitted.l1]);
      return {
        title: 'Order on a decaying sine (our test)',
        columns: ['order'],
        rows,
        claims: [
          ['The scheme with a predictor is second order.', lookUp(rows, 'predictor') > 1.75],
        ],
        panels: [orderPanel('Decaying sine', orders)],
      };
    },
  },
};
