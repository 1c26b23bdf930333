/** What the page and the terminal both say of verdicts. */
import type { Outcome, Verdict } from './verdict.ts';

export const outcomeLabels: Record<Outcome, string> = { pass: 'pass', miss: 'MISS', fail: 'FAIL' };

const signedPercent = (share: number): string =>
  `${share > 0 ? '+' : ''}${(100 * share).toFixed(1)}%`;

/** The figure and the reason of a trial's known miss, if it shows. */
export const missNotes = ({ checks }: Verdict): string[] =>
  checks.flatMap(({ what, outcome, knownMiss }) => {
    if (!knownMiss) return [];
    const [found, recorded] = [knownMiss.relativeError, knownMiss.recordedError].map(signedPercent);
    const standing =
      outcome === 'miss'
        ? `a known miss that fails beyond ${recorded}`
        : `outside its known miss of ${recorded}`;
    return [`The ${what} is off by ${found}, ${standing}. ${knownMiss.reason}`];
  });

export function summaryText(verdicts: readonly Verdict[]): string {
  const [passes, misses, failures] = ['pass', 'miss', 'fail'].map(
    (wanted) => verdicts.filter(({ outcome }) => outcome === wanted).length,
  );
  return [
    `${passes} of ${verdicts.length} trials pass`,
    ...(misses > 0 ? [`${misses} ${misses === 1 ? 'is a known miss' : 'are known misses'}`] : []),
    ...(failures > 0 ? [`${failures} ${failures === 1 ? 'fails' : 'fail'}`] : []),
  ].join(', ');
}
