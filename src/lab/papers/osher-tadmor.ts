import { osherTadmor } from '../schemes/osher-tadmor.ts';
import { burgersTests, column } from './entropy-tests.ts';
import { isClean, lookUp, type Paper, rowsOf, solveEach, worstOf, worstOnRandom } from './paper.ts';

const scheme = 'osher-tadmor';
const variants = { convex: {}, general: { set: { variant: 'general' } } };

export const osherTadmorPaper: Paper = {
  citation: osherTadmor.citation!,
  gives: 'second-order TVD schemes with a cell entropy inequality',
  experiments: {
    burgers() {
      const experiment = burgersTests(
        {
          'first order': { scheme: 'first-order', set: { entropy: 'square' } },
          ...variants,
          plain: { set: { variant: 'plain' } },
          'plain, Roe': { set: { variant: 'plain', flux: 'roe' } },
        },
        { scheme, cfl: 1 / 3 },
      );
      const { rows } = experiment;
      const isEntropic = (name: string): boolean => isClean(lookUp(rows, name, column.entropy));
      const isTvd = isClean(lookUp(rows, 'plain, Roe', column.variation));
      return {
        ...experiment,
        claims: [
          [
            'Both entropy variants satisfy the cell inequality.',
            Object.keys(variants).every(isEntropic),
          ],
          ['TVD alone does not give it.', isTvd && !isEntropic('plain, Roe')],
        ],
      };
    },

    random: () => ({
      title: 'The worst of one step from 2,000 random states of 7 cells',
      columns: ['entropy', 'TV growth'],
      rows: rowsOf(variants, (variant) =>
        ['cellEntropy', 'totalVariation'].map((monitor) =>
          worstOnRandom(monitor, 2000, 7, { scheme, lambda: 1 / 3, ...variant }),
        ),
      ),
    }),

    limits() {
      const runs = solveEach(
        {
          'recipe A': { set: { recipe: 'a' } },
          'recipe A, Lax–Friedrichs, CFL 1': {
            cfl: 1,
            set: { recipe: 'a', flux: 'lax-friedrichs' },
          },
          'recipe B, CFL 1': { cfl: 1 },
          'recipe B, CFL 1.1': { cfl: 1.1 },
        },
        { scheme, problem: 'box', watch: ['totalVariation'], set: { variant: 'plain' } },
      );
      return {
        title: 'The plain variant on the box: the bound of 2/3 suffices, but is not needed',
        columns: ['L1', 'TV growth'],
        rows: rowsOf(runs, (result) => [result.errors!.l1, worstOf(result, 'totalVariation')]),
      };
    },
  },
};
