/** Pieces of errors and warnings. */

/** Receives something that the user should know, but that does not stop the work. */
export type Warn = (message: string) => void;

export const ignoreWarning: Warn = () => undefined;

export const axisNames = ['x', 'y', 'z'] as const;

/** A user's text in quotes, cut short so that a stray binary file cannot flood a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}

export function shortNumber(value: number): string {
  const rounded = Number(value.toPrecision(7));
  return Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** " Did you mean …?" if one of `candidates` is a few keystrokes from `word`, else nothing. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const typed = word.slice(0, 60).toLowerCase();
  const [nearest] = candidates
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return nearest.distance <= Math.max(2, typed.length / 2) ? ` Did you mean ${nearest.name}?` : '';
}

/** Levenshtein's distance, with a swap of two neighbours counted as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}
