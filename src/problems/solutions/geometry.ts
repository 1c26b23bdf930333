/** The one coordinate and the one velocity component that describe a flow. */
import type { Triple } from '../../core/state.ts';
import { dot, norm } from '../../physics/vector.ts';
import { axisNames } from '../../simulation/messages.ts';
import { triple } from '../../simulation/extent.ts';

export interface Geometry {
  coordinateName: string;
  velocityName: string;
  coordinate(position: Triple): number;
  /** A point that has this coordinate, for drawing the solution. */
  pointAt(coordinate: number): Triple;
  component(position: Triple, velocity: Triple): number;
}

export const along = (axis: number): Geometry => ({
  coordinateName: axisNames[axis],
  velocityName: `${axisNames[axis]} velocity`,
  coordinate: (position) => position[axis],
  pointAt: (coordinate) => triple((k) => (k === axis ? coordinate : 0)),
  component: (_, velocity) => velocity[axis],
});

export const offsetFrom = (centre: Triple, position: Triple): Triple =>
  triple((axis) => position[axis] - centre[axis]);

export const radial = (centre: Triple): Geometry => ({
  coordinateName: 'radius',
  velocityName: 'radial velocity',
  coordinate: (position) => norm(offsetFrom(centre, position)),
  pointAt: (r) => [centre[0] + r, centre[1], centre[2]],
  component(position, velocity) {
    const offset = offsetFrom(centre, position);
    return dot(offset, velocity) / norm(offset) || 0;
  },
});

/** The velocity of size `speed` that points away from the centre. */
export function outward(offset: Triple, speed: number): Triple {
  const r = norm(offset);
  return triple((axis) => (r > 0 ? (speed * offset[axis]) / r : 0));
}

/** A point in the xy plane that drifts through a periodic square of side `period`. */
export interface Drift {
  start: readonly [number, number];
  velocity: readonly [number, number];
  /** 0 if the box is not periodic. */
  period: number;
}

export const centreOf = ({ start, velocity }: Drift, time: number): number[] =>
  start.map((place, axis) => place + velocity[axis] * time);

/** From the nearest image of the drifting point. */
export function offsetInPlane(drift: Drift, time: number, position: Triple): number[] {
  const { period } = drift;
  return centreOf(drift, time).map((place, axis) => {
    const offset = position[axis] - place;
    return period > 0 ? offset - period * Math.round(offset / period) : offset;
  });
}

/** Rotation about the drifting point, seen from it. */
export function azimuthal(drift: Drift, time: number): Geometry {
  const centre = centreOf(drift, time);
  return {
    coordinateName: 'radius',
    velocityName: 'azimuthal velocity',
    coordinate: (position) => norm(offsetInPlane(drift, time, position)),
    // The diagonal reaches the corners of a periodic box.
    pointAt: (r) => [centre[0] + r * Math.SQRT1_2, centre[1] + r * Math.SQRT1_2, 0],
    component(position, velocity) {
      const [x, y] = offsetInPlane(drift, time, position);
      const [vx, vy] = drift.velocity.map((bulk, axis) => velocity[axis] - bulk);
      return (x * vy - y * vx) / Math.hypot(x, y) || 0;
    },
  };
}
