/** Least-squares gradients of density, velocity and pressure, in the same pass as their matrix. */
import {
  addOuter,
  apply,
  clamp,
  dot,
  norm,
  normSquared,
  scale,
  subtract,
  trace,
} from '../../../../physics/vector.ts';
import { zeroMatrix, zeros } from '../../../../physics/vector.ts';
import type { Matrix, Vector } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Events } from '../../../base/tables.ts';
import { primitivesOf } from '../../gas.ts';
import { invertMoments, worstCondition, type Inverted } from '../../../../physics/least-squares.ts';
import type { HydroModel } from '../scheme.ts';
import type { MeshlessParticle } from './particle.ts';

/** An ill-conditioned particle seeks this many times more neighbours at each step, up to twice. */
const factorStep = 1.1;
/** Faces lie about this share of H from a particle. */
const faceDistance = 0.4;
/** The share of the larger range by which velocity and pressure may overshoot the smaller. */
const overshoot = 0.1;

/** With no usable matrix: ∇f = −V Σ (f_j − f_i) W′ s / r. */
function kernelGradients(
  { smoothing, dimension }: HydroModel,
  i: MeshlessParticle,
  neighbours: Neighbours<MeshlessParticle>,
): Matrix {
  let gradients: Matrix = primitivesOf(i).map(() => zeros(dimension));
  for (const { j, s, r, inverseR } of neighbours()) {
    const arm = scale(-i.volume * smoothing.slope(r, i.inverseSupport) * inverseR, s);
    gradients = addOuter(gradients, subtract(primitivesOf(j), primitivesOf(i)), arm);
  }
  return gradients;
}

/** Hopkins's (2015) limiter: scales a gradient so that faces stay in the range of the neighbours. */
export function limiterFactor(
  gradient: Vector,
  rise: number,
  fall: number,
  value: number,
  H: number,
  tolerance = overshoot,
): number {
  const [low, high] = [Math.min(rise, fall), Math.max(rise, fall)];
  const allowed = Math.min(Math.min(high, low + tolerance * high) * (1 / faceDistance), value);
  const change = H * norm(gradient);
  return change > allowed ? allowed / change : 1;
}

export function nextNeighbourFactor(factor: number, { usable, condition }: Inverted): number {
  const relief = condition < 0.1 * worstCondition ? 1 / factorStep : 1;
  return clamp(factor * (usable ? relief : factorStep), 1, 2);
}

export function findGradients(
  model: HydroModel,
  i: MeshlessParticle,
  neighbours: Neighbours<MeshlessParticle>,
  events: Events,
): void {
  const { smoothing, dimension } = model;
  const own = primitivesOf(i);
  let moments = zeroMatrix(dimension);
  let sums: Matrix = own.map(() => zeros(dimension));
  let [highest, lowest] = [own.map(() => 0), own.map(() => 0)];
  let [signalSpeed, relativeSpeedSquared] = [i.soundSpeed, 0];
  for (const { j, s, r, inverseR } of neighbours()) {
    const arm = scale(smoothing.w(r * i.inverseSupport), s);
    const differences = subtract(primitivesOf(j), own);
    moments = addOuter(moments, arm, s);
    sums = addOuter(sums, differences, arm);
    highest = highest.map((value, k) => Math.max(value, differences[k]));
    lowest = lowest.map((value, k) => Math.min(value, differences[k]));

    const dv = differences.slice(2);
    signalSpeed = Math.max(signalSpeed, j.soundSpeed - Math.min(0, dot(dv, s) * inverseR));
    relativeSpeedSquared = Math.max(relativeSpeedSquared, normSquared(dv));
  }

  const inverted = invertMoments(moments, i.inverseSupport ** 2, worstCondition);
  const { inverse, usable } = inverted;
  let gradients: Matrix = sums.map((row) => apply(inverse, row));
  if (!usable) {
    events.illConditioned += 1;
    gradients = kernelGradients(model, i, neighbours);
  }
  i.neighbourFactor = nextNeighbourFactor(i.neighbourFactor, inverted);
  [i.inverseMoments, i.divergence] = [inverse, trace(gradients.slice(2))];
  i.signalSpeed = i.soundSpeed + signalSpeed;
  if (model.coldFlow.kinetic > 0) i.relativeSpeedSquared = relativeSpeedSquared;

  // Slopes can make a particle do work at its neighbours' pressure, until its own energy is gone.
  // At first order the entropy cannot fall, so that is how one in debt goes on.
  if (i.energyDebt > i.mass * i.energy) gradients = gradients.map(() => zeros(dimension));

  // A limiter chosen by name acts at the faces instead. Density and pressure must stay positive.
  const [density, pressure, ...velocity] = gradients.map((gradient, k) => {
    const [value, tolerance] = [k < 2 ? own[k] : Infinity, k === 0 ? 0 : overshoot];
    const factor = limiterFactor(gradient, highest[k], -lowest[k], value, i.support, tolerance);
    return model.limiter ? gradient : scale(factor, gradient);
  });
  [i.densityGradient, i.pressureGradient, i.velocityGradient] = [density, pressure, velocity];
}
