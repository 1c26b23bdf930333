import { gasProblems } from './gas.ts';
import type { ProblemEntry } from './problem.ts';
import { relaxationProblems } from './relaxation.ts';
import { scalarProblems } from './scalar.ts';
import { slowShockProblems } from './slow-shocks.ts';

export const problems: Record<string, ProblemEntry> = {
  ...scalarProblems,
  ...gasProblems,
  ...slowShockProblems,
  ...relaxationProblems,
};
