/** How the user's numbers relate to the internal ones: units, an origin and a moving frame. */
import type { ParticleSettings } from '../../core/settings.ts';
import type { Box, Dimension } from '../../core/state.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Units } from '../fields/units.ts';

export interface Frame extends Units {
  dimension: Dimension;
  box: Box;
  /** Where internal positions start from, in the user's units. */
  origin: Vector;
  /** In internal units. The frame starts to move at `startTime`. */
  velocity: Vector;
  startTime: number;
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
