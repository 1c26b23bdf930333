import type { Species } from '../base/module.ts';
import { diagnostics } from '../modules/diagnostics.ts';
import { external } from '../modules/external/index.ts';
import { thermodynamics } from '../modules/gas.ts';
import { selfGravity } from '../modules/gravity/index.ts';
import { hydro } from '../modules/hydro/index.ts';
import { tracers } from '../modules/tracers.ts';

/** The modules of gas particles, in the order in which their hooks run. */
export const gas: Species = {
  thermodynamics,
  external,
  selfGravity,
  hydro,
  tracers,
  diagnostics,
};
