/** Warns of initial conditions that a scheme which sums over masses cannot take. */
import { activeIn, neighboursOf } from '../../base/loops.ts';
import type { Module } from '../../base/module.ts';
import { raise, type Tally } from '../../base/tables.ts';
import { scalarField } from '../../fields/field.ts';
import type { HydroParticle } from './scheme.ts';

/** Beyond this, a light particle's density is mostly that of its heavy neighbours. */
const largestMassRatio = 30;

export const massRatioWarning = (solver: string): Module<HydroParticle> => ({
  tallies: { massRatio: scalarField() },
  passes: (context) => ({
    compareMasses(task) {
      const tally = context.store.tallies[task] as Tally & { massRatio: number };
      for (const [i] of activeIn(context, task)) {
        let heaviest = i.mass;
        for (const { j } of neighboursOf(context, i)) heaviest = Math.max(heaviest, j.mass);
        raise(tally, 'massRatio', heaviest / i.mass);
      }
    },
  }),
  start(run) {
    run.overTasks('compareMasses');
    const ratio = run.tallies.maxima(run.tallies.of<{ massRatio: number }>().massRatio);
    if (ratio <= largestMassRatio) return;
    run.settings.warn?.(
      `Neighbouring particles differ in mass by a factor of up to ${(+ratio.toPrecision(3)).toLocaleString('en')}. ${solver} finds the ` +
        'pressure from a sum over masses, so it will be far off there. Use particles of like mass, or solver = MFM or SPH_PU.',
    );
  },
});
