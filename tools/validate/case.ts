/** A case of the long validation, and what it reads from a run. */
import { closeTo, type Check } from '../../src/analysis/checks.ts';
import type { NormField } from '../../src/analysis/norms.ts';
import type { ProblemRun, RunResult } from '../../src/analysis/run-problem.ts';

export type Run = (choice: ProblemRun) => Promise<RunResult>;

export interface Case {
  summary: string;
  checks(run: Run): Promise<Check[]>;
}

export const l1 = ({ comparison }: RunResult, field: NormField): number =>
  comparison.l1?.[field] ?? NaN;

export const measured = ({ comparison }: RunResult, name: string): number =>
  comparison.measures[name].value;

export const asExpected = ({ comparison }: RunResult, name: string, share: number): Check =>
  closeTo(comparison.measures[name], share);
