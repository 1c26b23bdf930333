/** Least-squares gradients with the neighbours weighted by volume, and all else that the same loop gives. */
import { invertMoments, worstCondition } from '../../../../physics/least-squares.ts';
import { addScaled, apply, clamp, scale, trace, zeros } from '../../../../physics/vector.ts';
import type { Vector } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Pair } from '../../../base/particle.ts';
import type { Events } from '../../../base/tables.ts';
import { isInDebt, limiterFactor, neighbourFactorFrom } from '../meshless/gradients.ts';
import { sumOverNeighbours } from '../meshless/neighbour-sums.ts';
import type { HydroModel } from '../scheme.ts';
import type { Closed } from './particle.ts';
import { setCarriedRates, shiftOf, withCrowding } from './shift.ts';
import { setSwitches, variationOf } from './switches.ts';
import { interiorOf } from './volumes.ts';

/** The variation from which gradients are limited as in MFM; fully at twice it. */
const unresolvedVariation = 10;
/**
 * Above this condition number a particle seeks more neighbours, lest a stretched lattice lose a layer;
 * and in shocked gas above the second, lest a squeezed one break up into lanes.
 */
const [evenCondition, evenAfterShock] = [1.2, 1.03];
/** The `compressed` from which faces follow the particles alone, since the volumes may lag them. */
const laggingFrom = 0.25;

const valuesOf = (i: Closed): Vector => [i.pressure, ...i.velocity];

export function findGradients(
  model: HydroModel,
  i: Closed,
  neighbours: Neighbours<Closed>,
  dt: number,
  events: Events,
): void {
  const { smoothing, dimension } = model;
  let [weights, centre] = [smoothing.w(0) * i.volume, zeros(dimension)];
  let crowding = { sum: zeros(dimension), weight: 0 };
  function weigh(pair: Pair<Closed>): number {
    const weight = smoothing.w(pair.r * i.inverseSupport) * pair.j.volume;
    [weights, centre] = [weights + weight, addScaled(centre, weight, pair.s)];
    if (dimension > 1) crowding = withCrowding(crowding, i, pair);
    return weight;
  }
  const { moments, sums, rises, falls } = sumOverNeighbours(model, i, neighbours, valuesOf, weigh);

  const unit = i.inverseSupport ** 2 / i.volume;
  const { inverse, usable, condition } = invertMoments(moments, unit, worstCondition);
  if (!usable) events.illConditioned += 1;
  const even = evenCondition + i.shocked * (evenAfterShock - evenCondition);
  const growth = usable ? Math.sqrt(condition / even) : Infinity;
  if (dt > 0 || !usable) i.neighbourFactor = neighbourFactorFrom(i.neighbourFactor, growth);
  i.cover = weights * smoothing.peak(i.inverseSupport);
  i.interior = usable ? interiorOf(i, scale(1 / weights, centre)) : 0;

  const gradients = sums.map((row) => apply(inverse, row));
  const variation = variationOf(i, gradients[0], gradients.slice(1));
  i.divergence = trace(gradients.slice(1));
  setSwitches(i, gradients.slice(1), variation, dt);
  i.nextShift = shiftOf(model, i, gradients.slice(1), crowding);

  const lag = (1 / Math.max(i.cover, 0.5) - 1) * Math.min(1, i.compressed / laggingFrom);
  i.inverseMoments = inverse.map((row) => scale(i.volume * (1 + lag), row));

  const share = clamp(variation / unresolvedVariation - 1, 0, 1);
  const [pressure, ...velocity] = gradients.map((gradient, k) => {
    const most = k === 0 ? i.pressure : Infinity;
    const factor = limiterFactor(gradient, rises[k], falls[k], most, i.support);
    return scale(isInDebt(i) ? 0 : 1 - share * (1 - factor), gradient);
  });
  [i.pressureGradient, i.velocityGradient] = [pressure, velocity];
  setCarriedRates(i);
}
