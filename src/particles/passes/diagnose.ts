/** Finds the fields that `output_fields` asks for, as a particle's step ends. */
import { narrow } from '../../physics/precision.ts';
import { add, addOuter, apply, scale, subtract, zeroMatrix, zeros } from '../../physics/vector.ts';
import type { Matrix } from '../../physics/vector.ts';
import { activeIn, neighboursOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { invertMoments, worstCondition } from '../least-squares.ts';
import { outputFields } from '../output-fields.ts';
import { primitivesOf, type Particle } from '../particle.ts';
import { accelerationOf } from './time-steps.ts';

/** By least squares and with no limiter, so that they mean the same in every scheme. */
function gradientsOf(context: Context, i: Particle): Matrix {
  const { smoothing, dimension } = context.model;
  let moments = zeroMatrix(dimension);
  let sums: Matrix = primitivesOf(i).map(() => zeros(dimension));
  for (const { j, s, r } of neighboursOf(context, i)) {
    const arm = scale(smoothing.w(r * i.inverseSupport), s);
    moments = addOuter(moments, arm, s);
    sums = addOuter(sums, subtract(primitivesOf(j), primitivesOf(i)), arm);
  }
  const { inverse } = invertMoments(moments, i.inverseSupport ** 2, worstCondition);
  return sums.map((row) => apply(inverse, row));
}

export function diagnosisPasses(context: Context, names: readonly string[]): Passes {
  const { scheme, store, sources } = context;
  return {
    diagnose(place) {
      for (const [i] of activeIn(context, store.agenda[place])) {
        const [densityGradient, pressureGradient, ...velocityGradient] = gradientsOf(context, i);
        const custom = sources.customAcceleration(i, i.position).map(narrow);
        const diagnosis = {
          acceleration: add(accelerationOf(context, i, i.rate), custom),
          potential: sources.potential(i.position),
          ...{ densityGradient, pressureGradient, velocityGradient },
          viscosityAlpha: scheme.viscosityAlpha?.(i) ?? 0,
          stableStep: i.stableStep,
          neighbourCount: i.innerCount,
        };
        i.outputs = names.flatMap((name) => outputFields[name].values(diagnosis));
      }
    },
  };
}
