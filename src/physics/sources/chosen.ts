/** The sources of one run: as plain data on the host, and as terms in the passes. */
import { sum } from '../vector.ts';
import { sources } from './index.ts';
import type { SourceBox, SourceTerms, SourceValues } from './source.ts';

export interface ChosenSources {
  names: readonly string[];
  values: SourceValues;
  box: SourceBox;
  /** What each has tabulated. A solver keeps them end to end in a table of its memory. */
  tabulated: number[][];
}

export const chooseSources = (
  names: readonly string[],
  values: SourceValues,
  box: SourceBox,
): ChosenSources => ({
  names,
  values,
  box,
  tabulated: names.map((name) => sources[name].tabulate?.(values) ?? []),
});

/** Only the stiff terms read `table`. */
export const termsOf = (
  { names, values, box, tabulated }: ChosenSources,
  table: readonly number[] = [],
): SourceTerms[] =>
  names.map((name, k) => {
    const start = sum(tabulated.slice(0, k).map(({ length }) => length));
    return sources[name].terms(values, box, (index) => table[start + index]);
  });
