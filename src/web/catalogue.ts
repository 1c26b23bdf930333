/** What the page offers, as plain data taken from the tables of problems and methods. */
import { fieldNames } from '../analysis/plot/gas/fields.ts';
import { kernels } from '../physics/kernels/index.ts';
import { limiters } from '../physics/limiters/index.ts';
import { riemannSolvers } from '../physics/riemann/index.ts';
import { problems } from '../problems/index.ts';
import { solverSchemes } from '../simulation/solver-kinds.ts';

export interface Catalogue {
  /** `resolutions` has the default n for each dimension in which the problem exists. */
  problems: Record<string, { summary: string; resolutions: Record<string, number> }>;
  /** Summaries, by name. */
  solvers: Record<string, string>;
  fields: string[];
  riemannSolvers: string[];
  limiters: string[];
  kernels: string[];
}

export const catalogue: Catalogue = {
  problems: Object.fromEntries(
    Object.entries(problems).map(([name, { summary, resolutions }]) => [
      name,
      { summary, resolutions },
    ]),
  ),
  solvers: Object.fromEntries(
    Object.entries(solverSchemes)
      .filter(([, { family }]) => family !== 'advection')
      .map(([name, { summary }]) => [name, summary]),
  ),
  fields: fieldNames,
  riemannSolvers: Object.keys(riemannSolvers),
  limiters: Object.keys(limiters),
  kernels: Object.keys(kernels),
};
