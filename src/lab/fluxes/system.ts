/** Two-point fluxes for any law. */
import type { Vector } from '../../physics/vector.ts';
import { addScaled, midpoint, subtract } from '../algebra.ts';
import type { Law } from '../laws/law.ts';
import { type Builder, choosePart, type Context, type Step } from '../parts.ts';
import { gasFluxes } from './gas.ts';
import { chooseTwoPoint } from './scalar.ts';

export type PairFlux = (left: Vector, right: Vector, step: Step) => Vector;

export const centredFlux = (law: Law, left: Vector, right: Vector): Vector =>
  midpoint(law.flux(left), law.flux(right));

/** (F_L + F_R)/2 − b (U_R − U_L)/2 */
export const viscousFlux = (law: Law, left: Vector, right: Vector, b: number): Vector =>
  addScaled(centredFlux(law, left, right), -b / 2, subtract(right, left));

export const fastestOf = (law: Law, ...states: Vector[]): number =>
  Math.max(...states.map((state) => Math.max(-law.speeds(state)[0], law.speeds(state).at(-1)!)));

function fluxesFor(law: Law): Record<string, Builder<PairFlux>> {
  const { waves } = law;
  const roe: PairFlux = (left, right) =>
    waves!(left, right).reduce(
      (flux, wave) => addScaled(flux, (-Math.abs(wave.speed) * wave.strength) / 2, wave.direction),
      centredFlux(law, left, right),
    );
  return {
    ...(waves && { roe: () => roe }),
    rusanov: () => (left, right) => viscousFlux(law, left, right, fastestOf(law, left, right)),
    'global-rusanov': () => (left, right, step) => viscousFlux(law, left, right, step.speed),
    'lax-friedrichs': () => (left, right, step) => viscousFlux(law, left, right, 1 / step.lambda),
    centred: () => (left, right) => centredFlux(law, left, right),
    ...(law.gas && gasFluxes(law.gas)),
  };
}

export function choosePairFlux(context: Context): PairFlux {
  const { scalar } = context.law;
  if (!scalar) return choosePart(context, 'flux', fluxesFor(context.law), 'the two-point flux');
  const h = chooseTwoPoint(context);
  return ([l], [r], step) => [h(scalar, l, r, step)];
}
