import { faceFluxes } from '../face-fluxes.ts';
import type { Builder, FluxRule } from '../parts.ts';
import { chooseTwoPoint, type TwoPoint } from './scalar.ts';
import { choosePairFlux } from './system.ts';

export const scalarFirstOrder =
  (h: TwoPoint): FluxRule =>
  (cells, step) =>
    faceFluxes(cells, (j) => h(cells.law.scalar!, cells.value(j), cells.value(j + 1), step));

/** The two-point flux of neighbouring cells. */
export const firstOrder: Builder<FluxRule> = (context) => {
  if (context.law.scalar) return scalarFirstOrder(chooseTwoPoint(context));
  const flux = choosePairFlux(context);
  return (cells, step) => faceFluxes(cells, (j) => flux(cells.state(j), cells.state(j + 1), step));
};
