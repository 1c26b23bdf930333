/** The problems and their options as plain data, for `hydro ic --list` and the manual. */
import { problems } from '../index.ts';
import type { Problem } from '../problem.ts';
import { optionsOf } from './options.ts';

export interface OptionListing {
  name: string;
  default: number | string;
  meaning: string;
  accepts: string;
}

export interface ProblemListing {
  name: string;
  summary: string;
  /** The default n in each dimension in which it exists. */
  resolutions: Problem['resolutions'];
  options: OptionListing[];
}

export function describeProblem(name: string): ProblemListing {
  const { summary, resolutions } = problems[name];
  const options = Object.entries(optionsOf(problems[name])).map(([key, { type, ...option }]) => ({
    name: key,
    ...option,
    accepts: type.accepts,
  }));
  return { name, summary, resolutions, options };
}
