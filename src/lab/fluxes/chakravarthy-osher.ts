/** An E-flux plus limited flux differences, for scalar laws. */
import { minmodOf } from '../../physics/limiters/minmod.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { need } from '../laws/law.ts';
import { chordCurvature, type ScalarFlux } from '../laws/scalar-flux.ts';
import { cached } from '../numerics.ts';
import type { Context, FluxRule, Step } from '../parts.ts';
import { chooseTwoPoint } from './scalar.ts';

/** A = f(r) − h and B = f(l) − h: what a face sends to the right and to the left. */
type Differences = [number, number];

/** Changes the differences at a face before they are limited. */
export type Adjustment = (
  differences: Differences,
  law: ScalarFlux,
  l: number,
  r: number,
  step: Step,
) => Differences;

/** Sweby's factors 1 − ν, which make one forward Euler step second order in time. */
export const timeCentred: Adjustment = ([a, b], _, l, r, { lambda }) =>
  l === r ? [0, 0] : [a * (1 - (lambda * a) / (r - l)), b * (1 - (lambda * b) / (r - l))];

/** Wu and Wu's artificial rarefaction, as little as stops a face from making entropy. */
export const artificialRarefaction: Adjustment = ([a, b], law, l, r) => {
  const [left, right, d] = [law.speed(l), law.speed(r), r - l];
  if (d <= 0 || right === left) return [a, b];
  const k = d < 1e-4 ? 1 / 6 : (chordCurvature(law, l, r) * d) / (6 * (right - left));
  return [
    Math.max(0, a - k * d * (Math.max(right, 0) - Math.max(left, 0))),
    Math.max(0, b - k * d * (Math.min(right, 0) - Math.min(left, 0))),
  ];
};

export function chakravarthyOsher(context: Context, adjust?: Adjustment): FluxRule {
  const law = need(context.law, 'scalar');
  const h = chooseTwoPoint(context);
  const b = context.keys.number('b', 1, 'the limiter is max(0, min(r, b))', { min: 1, max: 2 });
  return (cells, step) => {
    const face = cached(cells.grid.count, (j) => {
      const [l, r] = [cells.value(j), cells.value(j + 1)];
      const base = h(law, l, r, step);
      const plain: Differences = [law.f(r) - base, law.f(l) - base];
      const [rightward, leftward] = adjust?.(plain, law, l, r, step) ?? plain;
      return { base, rightward, leftward };
    });
    return faceFluxes(cells, (j) => {
      const { base, rightward, leftward } = face(j);
      const fromLeft = minmodOf(face(j - 1).rightward, b * rightward);
      return base + (fromLeft + minmodOf(face(j + 1).leftward, b * leftward)) / 2;
    });
  };
}
