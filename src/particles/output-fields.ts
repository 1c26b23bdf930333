/** The datasets that `output_fields` can add to a snapshot. */
import type { Powers } from '../core/state.ts';
import { add, cross, padded, trace, vector, type Matrix, type Vector } from '../physics/vector.ts';
import type { SchemeEntry } from './scheme.ts';

/** What is known of a particle as its step ends. Only what the chosen fields use is computed. */
export interface Diagnosis {
  acceleration: Vector;
  potential: number;
  densityGradient: Vector;
  pressureGradient: Vector;
  /** Row k is the gradient of component k. */
  velocityGradient: Matrix;
  viscosityAlpha: number;
  stableStep: number;
  neighbourCount: number;
}

export interface OutputField {
  /** Of one particle's values, which have three components in every dimension. */
  shape: number[];
  /** Of length, mass and velocity; a density's power of length is added to it. */
  powers: Powers;
  /** Absent if every scheme has it. */
  family?: SchemeEntry['family'];
  /** In row-major order. */
  values(particle: Diagnosis): Vector;
}

const paddedRows = (m: Matrix): Matrix => vector(3, (k) => padded(m[k] ?? []));

/** ∇ × v = Σ ∇v_k × e_k */
const curlOf = (gradient: Matrix): Vector =>
  paddedRows(gradient)
    .map((row, k) =>
      cross(
        row,
        vector(3, (axis) => (axis === k ? 1 : 0)),
      ),
    )
    .reduce(add);

const rate = { length: -1, velocity: 1 };

export const outputFields: Record<string, OutputField> = {
  Acceleration: {
    shape: [3],
    powers: { length: -1, velocity: 2 },
    values: (p) => padded(p.acceleration),
  },
  Potential: { shape: [], powers: { velocity: 2 }, values: (p) => [p.potential] },
  Divergence: { shape: [], powers: rate, values: (p) => [trace(p.velocityGradient)] },
  Vorticity: { shape: [3], powers: rate, values: (p) => curlOf(p.velocityGradient) },
  DensityGradient: {
    shape: [3],
    powers: { mass: 1, length: -1 },
    values: (p) => padded(p.densityGradient),
  },
  PressureGradient: {
    shape: [3],
    powers: { mass: 1, length: -1, velocity: 2 },
    values: (p) => padded(p.pressureGradient),
  },
  VelocityGradient: {
    shape: [3, 3],
    powers: rate,
    values: (p) => paddedRows(p.velocityGradient).flat(),
  },
  ViscosityAlpha: { shape: [], powers: {}, family: 'sph', values: (p) => [p.viscosityAlpha] },
  TimeStep: { shape: [], powers: { length: 1, velocity: -1 }, values: (p) => [p.stableStep] },
  NeighbourCount: { shape: [], powers: {}, values: (p) => [p.neighbourCount] },
};

/** The number of values that a particle has. */
export const outputWidthOf = (name: string): number =>
  outputFields[name].shape.reduce((count, length) => count * length, 1);

/** Mass enters only as a density, which is per length to the power of the dimension. */
export function outputPowersOf(name: string, dimension: number): Required<Powers> {
  const { length = 0, mass = 0, velocity = 0 } = outputFields[name].powers;
  return { length: length - dimension * mass, mass, velocity };
}
