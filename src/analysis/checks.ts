/** A measured figure and the bounds that it must keep. */
import type { Measure } from '../problems/problem.ts';
import { valueText } from './text-table.ts';

export interface Check {
  what: string;
  value: number;
  least?: number;
  most?: number;
}

export const atMost = (what: string, value: number, most: number): Check => ({ what, value, most });

export const atLeast = (what: string, value: number, least: number): Check => ({
  what,
  value,
  least,
});

export const near = (what: string, value: number, expected: number, tolerance: number): Check => ({
  what,
  value,
  least: expected - tolerance,
  most: expected + tolerance,
});

/** Within `share` of what the problem expects. */
export const closeTo = ({ meaning, value, expected = NaN }: Measure, share: number): Check =>
  near(meaning, value, expected, share * expected);

/** A value that is not a number fails. */
export const isMet = ({ value, least = -Infinity, most = Infinity }: Check): boolean =>
  value >= least && value <= most;

export function boundText({ least, most }: Check): string {
  if (least === undefined) return `≤ ${valueText(most ?? Infinity, 4)}`;
  if (most === undefined) return `≥ ${valueText(least, 4)}`;
  return `${valueText(least, 4)} to ${valueText(most, 4)}`;
}
