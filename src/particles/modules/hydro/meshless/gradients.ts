/** Least-squares gradients of density, velocity and pressure, in the same pass as their matrix. */
import { addOuter, apply, clamp, norm, scale, subtract } from '../../../../physics/vector.ts';
import { trace, zeros } from '../../../../physics/vector.ts';
import type { Matrix, Vector } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Events } from '../../../base/tables.ts';
import { primitivesOf } from '../../gas.ts';
import { invertMoments, worstCondition } from '../../../../physics/least-squares.ts';
import type { HydroModel, HydroParticle } from '../scheme.ts';
import { sumOverNeighbours } from './neighbour-sums.ts';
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

export const neighbourFactorFrom = (factor: number, growth: number): number =>
  clamp(factor * clamp(growth, 1 / factorStep, factorStep), 1, 2);

/**
 * Slopes can make a particle do work at its neighbours' pressure, until its own energy is gone.
 * At first order the entropy cannot fall, so that is how one in debt goes on.
 */
export const isInDebt = (i: HydroParticle): boolean => i.energyDebt > i.mass * i.energy;

export function findGradients(
  model: HydroModel,
  i: MeshlessParticle,
  neighbours: Neighbours<MeshlessParticle>,
  events: Events,
): void {
  const { smoothing, dimension } = model;
  const own = primitivesOf(i);
  const { moments, sums, rises, falls } = sumOverNeighbours(
    model,
    i,
    neighbours,
    primitivesOf,
    ({ r }) => smoothing.w(r * i.inverseSupport),
  );

  const { inverse, usable, condition } = invertMoments(
    moments,
    i.inverseSupport ** 2,
    worstCondition,
  );
  let gradients: Matrix = sums.map((row) => apply(inverse, row));
  if (!usable) {
    events.illConditioned += 1;
    gradients = kernelGradients(model, i, neighbours);
  }
  const relief = condition < 0.1 * worstCondition ? 0 : 1;
  i.neighbourFactor = neighbourFactorFrom(i.neighbourFactor, usable ? relief : Infinity);
  [i.inverseMoments, i.divergence] = [inverse, trace(gradients.slice(2))];
  if (isInDebt(i)) gradients = gradients.map(() => zeros(dimension));

  // A limiter chosen by name acts at the faces instead. Density and pressure must stay positive.
  const [density, pressure, ...velocity] = gradients.map((gradient, k) => {
    const [value, tolerance] = [k < 2 ? own[k] : Infinity, k === 0 ? 0 : overshoot];
    const factor = limiterFactor(gradient, rises[k], falls[k], value, i.support, tolerance);
    return model.limiter ? gradient : scale(factor, gradient);
  });
  [i.densityGradient, i.pressureGradient, i.velocityGradient] = [density, pressure, velocity];
}
