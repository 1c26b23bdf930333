/** Least-squares gradients with the neighbours weighted by volume, and what they tell of the flow. */
import { invertMoments, worstCondition } from '../../../../physics/least-squares.ts';
import { add, addOuter, apply, clamp, dot, frobeniusNorm } from '../../../../physics/vector.ts';
import { norm, normSquared, scale, subtract, trace } from '../../../../physics/vector.ts';
import { zeroMatrix, zeros, type Matrix, type Vector } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Events } from '../../../base/tables.ts';
import { limiterFactor, nextNeighbourFactor } from '../meshless/gradients.ts';
import type { HydroModel } from '../scheme.ts';
import type { Closed } from './particle.ts';
import { levelled, shiftOf, withCrowding } from './shift.ts';
import { interiorOf } from './volumes.ts';

/** The |∇·v| H / c at which a particle is half in a shock or a fan. */
const strongCompression = 0.1;
/** In sound crossings of H: how long a particle counts as shocked. */
const shockMemory = 4;
/** The (∇·v)² / |∇v|² from which a flow is no shear. It is 1 in a plane wave. */
const leastCompressive = 0.3;
/** The change across H, over P or c, from which gradients are limited as in MFM; fully at twice it. */
const unresolvedChange = 10;

const valuesOf = (i: Closed): Vector => [i.pressure, ...i.velocity];

/** Sets the switches, and gives the change across H of the pressure or the velocity, over P or c. */
function senseFlow(
  i: Closed,
  pressureGradient: Vector,
  velocityGradient: Matrix,
  dt: number,
): number {
  const { divergence, support, soundSpeed } = i;
  const squeeze = divergence * support;
  const strength = squeeze === 0 ? 0 : 1 / (1 + ((strongCompression * soundSpeed) / squeeze) ** 2);
  const memory = i.shocked / (1 + (dt * soundSpeed * i.inverseSupport) / shockMemory);
  i.shocked = dt > 0 ? Math.max(memory, divergence < 0 ? strength : 0) : 0;
  i.compressed = Math.max(memory, strength);

  const strain = frobeniusNorm(velocityGradient);
  const change =
    i.pressure > 0
      ? support * Math.max(strain / soundSpeed, norm(pressureGradient) / i.pressure)
      : Infinity;
  const compressive = strain > 0 ? (divergence / strain) ** 2 : 1;
  i.dissipation = Math.min(1, Math.max(compressive, i.shocked, change - 1) / leastCompressive);
  return change;
}

export function findGradients(
  model: HydroModel,
  i: Closed,
  neighbours: Neighbours<Closed>,
  dt: number,
  events: Events,
): void {
  const { smoothing, dimension } = model;
  const own = valuesOf(i);
  let moments = zeroMatrix(dimension);
  let sums: Matrix = own.map(() => zeros(dimension));
  let [highest, lowest] = [own.map(() => 0), own.map(() => 0)];
  let [weights, centre] = [smoothing.w(0) * i.volume, zeros(dimension)];
  let crowding = { sum: zeros(dimension), weight: 0 };
  let [signalSpeed, relativeSpeedSquared] = [i.soundSpeed, 0];
  for (const pair of neighbours()) {
    const { j, s, r, inverseR } = pair;
    const weight = smoothing.w(r * i.inverseSupport) * j.volume;
    const [arm, differences] = [scale(weight, s), subtract(valuesOf(j), own)];
    moments = addOuter(moments, arm, s);
    sums = addOuter(sums, differences, arm);
    highest = highest.map((value, k) => Math.max(value, differences[k]));
    lowest = lowest.map((value, k) => Math.min(value, differences[k]));
    [weights, centre] = [weights + weight, add(centre, arm)];
    if (dimension > 1) crowding = withCrowding(crowding, i, pair);

    const dv = differences.slice(1);
    signalSpeed = Math.max(signalSpeed, j.soundSpeed - Math.min(0, dot(dv, s) * inverseR));
    relativeSpeedSquared = Math.max(relativeSpeedSquared, normSquared(dv));
  }

  const inverted = invertMoments(moments, i.inverseSupport ** 2 / i.volume, worstCondition);
  if (!inverted.usable) events.illConditioned += 1;
  i.neighbourFactor = nextNeighbourFactor(i.neighbourFactor, inverted);
  const gradients = sums.map((row) => apply(inverted.inverse, row));
  i.divergence = trace(gradients.slice(1));
  i.signalSpeed = i.soundSpeed + signalSpeed;
  if (model.coldFlow.kinetic > 0) i.relativeSpeedSquared = relativeSpeedSquared;
  i.cover = weights * smoothing.peak(i.inverseSupport);
  i.interior = inverted.usable ? interiorOf(i, scale(1 / weights, centre)) : 0;
  const change = senseFlow(i, gradients[0], gradients.slice(1), dt);
  const shift = shiftOf(i, gradients.slice(1), crowding);
  i.nextShift = model.hasGravity ? levelled(i, shift) : shift;

  // In a shock or a fan the volumes may lag the particles, and the faces must not.
  const toGeometric = 1 + (1 / Math.max(i.cover, 0.5) - 1) * Math.min(1, 2 * i.compressed);
  i.inverseMoments = inverted.inverse.map((row) => scale(i.volume * toGeometric, row));

  const share = clamp(change / unresolvedChange - 1, 0, 1);
  const [pressure, ...velocity] = gradients.map((gradient, k) => {
    const factor = limiterFactor(
      gradient,
      highest[k],
      -lowest[k],
      k === 0 ? own[0] : Infinity,
      i.support,
    );
    // As in MFM, a particle in debt goes on at first order, at which the entropy cannot fall.
    return scale(i.energyDebt > i.mass * i.energy ? 0 : 1 - share * (1 - factor), gradient);
  });
  [i.pressureGradient, i.velocityGradient] = [pressure, velocity];
}
