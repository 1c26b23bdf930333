/** What passes through one face: momentum, energy, and the volume that it sweeps. */
import { isIsothermal } from '../../../../physics/gas.ts';
import { limiters } from '../../../../physics/limiters/index.ts';
import { minmodOf } from '../../../../physics/limiters/minmod.ts';
import { thirdOrderLine } from '../../../../physics/limiters/third-order.ts';
import type { Star } from '../../../../physics/riemann/solver.ts';
import { addScaled, apply, clamp, dot, norm, scale, subtract } from '../../../../physics/vector.ts';
import type { Vector } from '../../../../physics/vector.ts';
import type { Exchange, Pair } from '../../../base/particle.ts';
import type { Events } from '../../../base/tables.ts';
import type { Values } from '../../../fields/field.ts';
import { isAtLoadedWall, safeStar } from '../meshless/contact.ts';
import type { HydroModel } from '../scheme.ts';
import { faceOf } from './faces.ts';
import type { Closed, rates } from './particle.ts';

/** The share of the jump in velocity that the Riemann solver sees in smooth shear (Thornber et al. 2008). */
const jumpInShear = 0.1;
/** The largest φ. At Sweby's 2, the two sides of a face could cross, and the head of a fan rings. */
const largestSlope = 1.5;

const dissipationOf = (i: Closed, j: Closed): number => Math.max(i.dissipation, j.dissipation);

/** Twice the change from a particle to the face, if its gradient predicts `slope` for the whole `jump`. */
function differenceOf(
  { limiter }: HydroModel,
  slope: number,
  jump: number,
  dissipation: number,
): number {
  const upwind = 2 * slope - jump;
  const free = thirdOrderLine(upwind, jump, 0);
  const limited = limiter
    ? limiters[limiter].difference(upwind, jump)
    : minmodOf(minmodOf(2 * upwind, largestSlope * jump), free);
  return free + dissipation * (limited - free);
}

/**
 * A jump in pressure drives a face, and so passes heat, for as long as it lasts. Where gravity holds it
 * up that is for ever, so the jump may be no larger than the pair's departure from hydrostatic balance.
 */
function balanced(i: Closed, { j, s }: Pair<Closed>, [left, right]: Vector): Vector {
  const weight = 0.5 * (i.density * dot(i.gravity, s) + j.density * dot(j.gravity, s));
  // In a core that is not resolved, the entropy would fall without the whole jump.
  const isResolved = Math.abs(weight) < 0.5 * Math.min(i.pressure, j.pressure);
  const departure = isResolved ? Math.abs(j.pressure - i.pressure - weight) : Infinity;
  const excess = right - left - clamp(right - left, -departure, departure);
  return [left + 0.5 * excess, right - 0.5 * excess];
}

/** Its velocity is along the normal, and relative to the mean of the two particles'. */
function contactOf(
  model: HydroModel,
  i: Closed,
  pair: Pair<Closed>,
  normal: Vector,
  events: Events,
): Star {
  const { j, s } = pair;
  const dissipation = dissipationOf(i, j);
  const atFace = (left: number, right: number, slopeOf: (p: Closed) => number): Vector => [
    left + 0.5 * differenceOf(model, slopeOf(i), right - left, dissipation),
    right - 0.5 * differenceOf(model, slopeOf(j), right - left, dissipation),
  ];
  const half = 0.5 * dot(subtract(j.velocity, i.velocity), normal);
  const [uL, uR] = atFace(-half, half, (p) => dot(apply(p.velocityGradient, s), normal));
  const sloped = atFace(i.pressure, j.pressure, (p) => dot(p.pressureGradient, s));
  const pressures = model.hasGravity ? balanced(i, pair, sloped) : sloped;

  const halfJump = 0.5 * (uR - uL) * (jumpInShear + (1 - jumpInShear) * dissipation);
  const sides = [i, j].map((p, k) => {
    const pressure = Math.max(pressures[k], 0.25 * p.pressure);
    const density = isIsothermal(model.gas) ? pressure / p.soundSpeed ** 2 : p.density;
    return { density, pressure, velocity: k === 0 ? -halfJump : halfJump };
  });
  const { pressure, velocity } = safeStar(model, i, pair, half, sides, events);
  return { pressure, velocity: 0.5 * (uL + uR) + velocity };
}

export function exchange(
  model: HydroModel,
  i: Closed,
  pair: Pair<Closed>,
  events: Events,
): Exchange<Values<typeof rates>> {
  const { j, r } = pair;
  const { area, coupling } = faceOf(model, i, pair);
  const size = norm(area);
  const normal = scale(size > 0 ? 1 / size : 0, area);
  const { pressure, velocity } = contactOf(model, i, pair, normal, events);
  let [force, sweep] = [scale(pressure, area), size * velocity];

  // These shares add up to a particle's volume, so each has its own rates from its neighbours. Only in
  // smooth shear do the gradients tell the state that it comes to.
  if (model.dimension > 1) {
    const share = ((1 - dissipationOf(i, j)) * coupling * r * r) / (2 * model.dimension);
    force = addScaled(force, share, subtract(j.carriedMomentum, i.carriedMomentum));
    sweep += share * (i.carriedVolume - j.carriedVolume);
  }
  if (isAtLoadedWall(model, i, j)) sweep = 0;

  const dv = subtract(j.velocity, i.velocity);
  const power = pressure * sweep + dot(force, addScaled(i.velocity, 0.5, dv));
  const stretch = 0.5 * dot(area, dv);
  return {
    toI: { energy: -power, momentum: scale(-1, force), gap: area, volume: stretch + sweep },
    toJ: { energy: power, momentum: force, gap: scale(-1, area), volume: stretch - sweep },
    pressure,
  };
}
