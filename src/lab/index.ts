/** The workbench's public API: `meshless-hydro/lab`. docs/lab-schemes.md shows it in use. */
export { faceFluxes } from './face-fluxes.ts';
export { order, type Order, type OrderOptions } from './order.ts';
export type { Scheme } from './parts.ts';
export { type Result, run, type RunOptions } from './run.ts';
export { stability, type Stability, type StabilityOptions } from './stability.ts';
