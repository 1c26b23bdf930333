/** What the user should hear of while the run goes on. Routine fallbacks are only counted. */
import { particleSchemes } from '../schemes.ts';
import { nameHighest } from './culprits.ts';
import type { Run } from './run.ts';

/** Beyond this, a light particle's density is mostly that of its heavy neighbours. */
const largestMassRatio = 30;

export function isCappedByUser(run: Run): boolean {
  const { settings, model, frame } = run;
  const [cap] = run.controlValue('largestSupport');
  return cap * frame.length >= 0.999 * (settings.h_max ?? Infinity) * model.smoothing.supportRatio;
}

export function warnOfEvents(run: Run): void {
  const { events, time } = run.ledger;
  const when = `By t = ${+time.toPrecision(3)}`;
  if (events.supportCap > 0 && !isCappedByUser(run)) {
    run.warnOnce('supportCap', () => {
      const particle = nameHighest(run, run.rows.reader('support'));
      return (
        `${when}, the smoothing length of ${particle} was capped: it has too few neighbours ` +
        'within the box, so its density is only an upper bound.'
      );
    });
  }
  if (events.entropyLost > 0) {
    run.warnOnce('entropyLost', () => {
      const particle = nameHighest(run, run.rows.reader('startDensity'));
      return (
        `${when}, the gas around ${particle} has lost nearly all its entropy and is collapsing, ` +
        'as too few particles resolve its pressure. Use more particles, a wider softening or ' +
        'solver = SPHENIX.'
      );
    });
  }
  if (events.supportUnsettled > 0) {
    run.warnOnce('supportUnsettled', () => {
      const [weight, boost] = ['weight', 'boost'].map((name) => run.rows.reader(name));
      const { targetWeight } = run.model.smoothing;
      const particle = nameHighest(run, (row) => weight(row) / (targetWeight * boost(row)));
      return `${when}, the smoothing length of ${particle} did not converge: its neighbours all but coincide.`;
    });
  }
}

/** All particles must have been active in the last step. */
export function warnOfMassRatios(run: Run): void {
  const { solver } = run.settings;
  if (!particleSchemes[solver].needsLikeMasses) return;
  const pieces = run.agendaLength;
  run.clearTallies(pieces);
  run.engine.run('compareMasses', pieces);
  const [ratio] = run.maxOverRanks(run.maxima(['massRatio'], pieces));
  if (ratio <= largestMassRatio) return;
  run.settings.warn?.(
    `Neighbouring particles differ in mass by a factor of up to ${(+ratio.toPrecision(3)).toLocaleString('en')}. ${solver} finds the ` +
      'pressure from a sum over masses, so it will be far off there. Use particles of like mass, or solver = MFM or SPH_PU.',
  );
}
