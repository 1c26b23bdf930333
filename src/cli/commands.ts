/** The table of commands. Only the one in use is loaded, which keeps start-up short. */
import type { Command } from 'commander';
import type { Job } from '../engine/mpi/job.ts';

export interface CommandEntry {
  summary: string;
  /** `define` adds the command's arguments, options and action. */
  load(): Promise<{ define(command: Command, job: Job): void }>;
}

export const commands: Record<string, CommandEntry> = {
  run: { summary: 'run a simulation', load: () => import('./run.ts') },
  resume: { summary: 'continue or extend a run', load: () => import('./resume.ts') },
  ic: { summary: 'write the initial conditions of a test problem', load: () => import('./ic.ts') },
  compare: {
    summary: 'measure errors against the exact solution or another snapshot',
    load: () => import('./compare.ts'),
  },
  converge: {
    summary: 'measure the order of solvers on a problem',
    load: () => import('./converge.ts'),
  },
  report: { summary: 'write the validation report', load: () => import('./report.ts') },
  riemann: { summary: 'solve one Riemann problem', load: () => import('./riemann.ts') },
  info: { summary: 'show what a file holds', load: () => import('./info.ts') },
  convert: { summary: 'write a file in another format', load: () => import('./convert.ts') },
  plot: { summary: 'draw snapshots or totals', load: () => import('./plot.ts') },
  lab: { summary: 'run the difference schemes of the literature', load: () => import('./lab.ts') },
  serve: { summary: 'run the solvers live in a browser', load: () => import('./serve.ts') },
};
