/** How the user's numbers relate to the internal ones: units, an origin and a moving frame. */
import type { ParticleSettings } from '../../core/settings.ts';
import type { Budget } from '../../core/solver.ts';
import type { Box, Dimension, Particles } from '../../core/state.ts';
import { overRanks, plus } from '../../engine/ranks.ts';
import type { Ranks } from '../../engine/ranks.ts';
import { addScaled, dot, normSquared, padded, vector } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { unitNear } from '../units.ts';
import type { Units } from '../units.ts';

export interface Frame extends Units {
  dimension: Dimension;
  box: Box;
  /** Where internal positions start from, in the user's units. */
  origin: Vector;
  /** In internal units. The frame starts to move at `startTime`. */
  velocity: Vector;
  startTime: number;
}

/** P / ρ of particle k, well enough to choose a unit. */
function warmthOf(
  initial: Particles,
  settings: ParticleSettings,
  k: number,
  density: number,
): number {
  if (settings.eos === 'isothermal') return settings.sound_speed! ** 2;
  if (initial.internalEnergy) return initial.internalEnergy[k];
  if (initial.pressure) return initial.pressure[k] / density;
  return initial.entropy![k] * density ** (settings.gamma - 1);
}

/** Units near the mean spacing, the mean mass and the typical speed, and a frame with any bulk flow. */
export function chooseFrame(initial: Particles, settings: ParticleSettings, ranks: Ranks): Frame {
  const { dimension, box, mass, velocity } = initial;
  const summed = (term: (k: number) => number): number => {
    let sum = 0;
    for (let k = 0; k < initial.count; k++) sum += term(k);
    return overRanks(ranks, [sum], plus)[0];
  };
  const [count, totalMass] = [summed(() => 1), summed((k) => mass[k])];
  const mean = (term: (k: number) => number): number =>
    summed((k) => (mass[k] / totalMass) * term(k));
  const volume = box.size.slice(0, dimension).reduce((product, side) => product * side);

  const bulk = vector(dimension, (axis) => mean((k) => velocity[3 * k + axis]));
  const stir = bulk.map((v, axis) => mean((k) => (velocity[3 * k + axis] - v) ** 2));
  const warmth = mean((k) => warmthOf(initial, settings, k, totalMass / volume));
  const ownSpeed = Math.sqrt(stir.reduce(plus, warmth));
  const speed = unitNear(ownSpeed || Math.sqrt(normSquared(bulk)) || (settings.inflow?.speed ?? 0));

  const stands =
    (settings.solver === 'MFV' && settings.particle_motion === 'fixed') ||
    settings.boundaries.some((ends) => ends.includes('inflow'));
  const slides = (axis: number): boolean =>
    settings.boundaries[axis].every((kind) => kind === 'periodic' || kind === 'open');
  return {
    ...{ dimension, box, speed, startTime: initial.time },
    length: unitNear((volume / count) ** (1 / dimension)),
    mass: unitNear(totalMass / count),
    // A near origin or a slow drift is left alone, so that numbers come back exactly as given.
    origin: vector(dimension, (k) =>
      Math.abs(box.origin[k]) > 4 * box.size[k] ? box.origin[k] : 0,
    ),
    velocity: bulk.map((v, k) =>
      !stands && slides(k) && Math.abs(v) > 0.25 * ownSpeed ? v / speed : 0,
    ),
  };
}

/** The box in internal units. */
export function cornersOf({ box, origin, length }: Frame): { low: Vector; high: Vector } {
  const low = origin.map((x, k) => (box.origin[k] - x) / length);
  return { low, high: low.map((x, k) => x + box.size[k] / length) };
}

/** How far the frame has moved by the user's time, in internal units. */
export const shiftAt = (frame: Frame, time: number): Vector =>
  frame.velocity.map((v) => (v * (time - frame.startTime) * frame.speed) / frame.length);

/** From a coordinate to the user's, wrapped into the box along a periodic axis. */
export function userPosition(
  frame: Frame,
  boundaries: ParticleSettings['boundaries'],
  time: number,
): (axis: number, x: number) => number {
  const [{ box, origin, length }, shift] = [frame, shiftAt(frame, time)];
  return (axis, x) => {
    const user = origin[axis] + length * (x + shift[axis]);
    if (boundaries[axis][0] !== 'periodic') return user;
    const wrapped = user - box.size[axis] * Math.floor((user - box.origin[axis]) / box.size[axis]);
    return wrapped < box.origin[axis] + box.size[axis] ? wrapped : box.origin[axis];
  };
}

/** From an internal [mass, energy, ...momentum]. */
export function userBudget(frame: Frame, [mass, energy, ...rest]: Vector): Budget {
  const { velocity, speed } = frame;
  const momentum = rest.slice(0, frame.dimension);
  return {
    mass: frame.mass * mass,
    momentum: padded(addScaled(momentum, mass, velocity).map((p) => frame.mass * speed * p)),
    energy:
      frame.mass *
      speed ** 2 *
      (energy + dot(velocity, momentum) + 0.5 * mass * normSquared(velocity)),
  };
}
