/** The datasets that `output_fields` can add to a snapshot. They are found as a particle's step ends. */
import {
  add,
  addOuter,
  apply,
  cross,
  padded,
  scale,
  subtract,
  trace,
} from '../../physics/vector.ts';
import { vector, zeroMatrix, zeros, type Matrix, type Vector } from '../../physics/vector.ts';
import { potentialAt } from '../base/conserved.ts';
import { activeIn, neighboursOf } from '../base/loops.ts';
import type { Context, ModuleEntry } from '../base/module.ts';
import { mapValues, scalarField, tensorField, vectorField, type Field } from '../fields/field.ts';
import type { Quantities, Tensor } from '../fields/quantities.ts';
import { accelerationOf, furtherAccelerationOf } from '../time/criteria.ts';
import { primitivesOf } from './gas.ts';
import { invertMoments, worstCondition } from '../../physics/least-squares.ts';
import type { HydroParticle, Scheme, SchemeEntry } from './hydro/scheme.ts';

interface OutputField extends Field {
  /** Absent if every scheme has it. */
  family?: SchemeEntry['family'];
  /** `gradients` are those of ρ, P and each component of v. They cost nothing if none is used. */
  find(i: HydroParticle, gradients: Matrix, context: Context): Tensor;
}

/** ∇ × v = Σ ∇v_k × e_k */
const curlOf = (gradient: Matrix): Vector =>
  gradient
    .map((row, k) =>
      cross(
        padded(row),
        vector(3, (axis) => (axis === k ? 1 : 0)),
      ),
    )
    .reduce(add);

const rate = { length: -1, velocity: 1 };
const densityPerLength = { mass: 1, volume: -1, length: -1 };

export const outputFields: Record<string, OutputField> = {
  Acceleration: {
    ...vectorField({ powers: { length: -1, velocity: 2 } }),
    find: (i, _, context) =>
      add(accelerationOf(context, i), furtherAccelerationOf(context, i, i.start.position)),
  },
  Potential: {
    ...scalarField({ powers: { velocity: 2 } }),
    find: (i, _, context) =>
      potentialAt(context, i.start.position) + (context.model.hasSelfGravity ? i.selfPotential : 0),
  },
  Divergence: { ...scalarField({ powers: rate }), find: (_, all) => trace(all.slice(2)) },
  Vorticity: {
    ...vectorField({ powers: rate, components: 3, axial: true }),
    find: (_, all) => curlOf(all.slice(2)),
  },
  DensityGradient: { ...vectorField({ powers: densityPerLength }), find: (_, all) => all[0] },
  PressureGradient: {
    ...vectorField({ powers: { ...densityPerLength, velocity: 2 } }),
    find: (_, all) => all[1],
  },
  VelocityGradient: { ...tensorField({ powers: rate }), find: (_, all) => all.slice(2) },
  ViscosityAlpha: {
    ...scalarField(),
    family: 'sph',
    find: (i, _, { modules }) =>
      (modules as Scheme[]).flatMap((each) => each.viscosityAlpha?.(i) ?? [])[0],
  },
  TimeStep: { ...scalarField({ powers: { length: 1, velocity: -1 } }), find: (i) => i.stableStep },
  NeighbourCount: { ...scalarField(), find: (i) => i.gatherCount },
};

/** By least squares and with no limiter, so that they mean the same in every scheme. */
function gradientsOf(context: Context<HydroParticle>, i: HydroParticle): Matrix {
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

export const diagnostics: ModuleEntry<{ names: readonly string[] }> = {
  configure: ({ output_fields: names = [] }) => (names.length > 0 ? { names } : undefined),
  create({ names }) {
    const chosen = Object.fromEntries(names.map((name) => [name, outputFields[name]]));
    return {
      fields: mapValues(chosen, (field, name) => ({
        ...field,
        group: 'output',
        stored: `Output/${name}`,
      })),
      outputs: mapValues(chosen, (field, name) => ({
        ...field,
        value: (i) => (i as unknown as Quantities)[name]!,
      })),
      passes: (context: Context<HydroParticle>) => ({
        diagnose(task) {
          for (const [i] of activeIn(context, task)) {
            const gradients = gradientsOf(context, i);
            for (const [name, { find }] of Object.entries(chosen)) {
              (i as unknown as Quantities)[name] = find(i, gradients, context);
            }
          }
        },
      }),
      afterStep: (run) => run.overTasks('diagnose'),
    };
  },
};
