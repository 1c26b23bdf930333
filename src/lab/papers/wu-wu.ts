import { fluxAt } from '../face-fluxes.ts';
import { indices, seededRandom } from '../numerics.ts';
import { prepare, type RunOptions } from '../run.ts';
import { implicitSchemes } from '../schemes/implicit.ts';
import { burgersTests, column } from './entropy-tests.ts';
import { isClean, lookUp, merged, type Paper, rowsOf, solveEach, worst, worstOf } from './paper.ts';

const secondOrder = {
  'Osher MUSCL': { set: { space: 'osher-muscl' } },
  'Osher–Chakravarthy': { set: { space: 'osher-chakravarthy' } },
};
const spaces = { Godunov: {}, ...secondOrder };

/** P at the middle face of the cells 4, 3, 2, 1. */
function productionOnRamp(scheme: RunOptions): number {
  const { cells, clock, method, law } = prepare(
    merged(scheme, { law: 'burgers', values: [4, 3, 2, 1], steps: 1 }),
  );
  const { antiderivative } = law.scalar!;
  return (
    antiderivative(3) - antiderivative(2) - fluxAt(method.flux(cells, clock.next(cells, 0, 0)!), 1)
  );
}

export const wuWuPaper: Paper = {
  citation: implicitSchemes.trapezoidal.citation!,
  gives: 'entropy inequalities for the trapezoidal and midpoint rules, at any step',
  experiments: {
    trapezoidal() {
      const experiment = burgersTests(spaces, { scheme: 'trapezoidal' }, [200, 400]);
      const holds = Object.keys(spaces).every((name) =>
        isClean(lookUp(experiment.rows, name, column.entropy)),
      );
      return { ...experiment, claims: [['All three fluxes satisfy the cell inequality.', holds]] };
    },

    midpoint() {
      const watch = ['cellEntropy', 'totalVariation', 'overshoot'];
      const runs = solveEach(spaces, { scheme: 'midpoint', problem: 'box', watch });
      return {
        title: 'The midpoint rule on the box',
        columns: ['L1', 'entropy', 'TV growth', 'overshoot'],
        rows: rowsOf(runs, (result) => [
          result.errors!.l1,
          ...watch.map((monitor) => worstOf(result, monitor)),
        ]),
      };
    },

    faces() {
      const values = indices(100_000).map(seededRandom(4));
      const schemes = {
        ...secondOrder,
        'minmod MUSCL': { set: { space: 'osher-muscl', limiter: 'minmod' } },
      };
      const once = {
        scheme: 'trapezoidal',
        values,
        steps: 1,
        lambda: 1e-3,
        set: { stepper: 'explicit' },
      };
      return {
        title:
          'Entropy made at a face: the worst of 100,000 random stencils, and on the ramp 4, 3, 2, 1',
        columns: ['f = u²/2', 'f = exp(u) − u', 'ramp'],
        rows: rowsOf(schemes, (scheme) => [
          ...['burgers', 'exponential'].map((law) =>
            worst('faceProduction', once, scheme, { law }),
          ),
          productionOnRamp({ scheme: 'trapezoidal', ...scheme }),
        ]),
      };
    },

    limits() {
      const osher = secondOrder['Osher MUSCL'];
      const runs = solveEach(
        {
          Roe: { set: { flux: 'roe' } },
          'entropy without its λ² term': { set: { entropy: 'trapezoidal-uncorrected' } },
          'Osher MUSCL, CFL 4/3': { ...osher, cfl: 4 / 3 },
          'Osher MUSCL, CFL 2': { ...osher, cfl: 2 },
          'Osher MUSCL, CFL 4': { ...osher, cfl: 4 },
        },
        { scheme: 'trapezoidal', problem: 'box', watch: ['cellEntropy', 'totalVariation'] },
      );
      return {
        title: 'Where the guarantees end, on the box',
        columns: ['entropy', 'TV growth'],
        rows: rowsOf(runs, (result) => [
          worstOf(result, 'cellEntropy'),
          worstOf(result, 'totalVariation'),
        ]),
      };
    },
  },
};
