/** Any steady rotation about an axis along z, which may drift. */
import type { Triple } from '../../core/state.ts';
import type { Primitive, Setup } from '../problem.ts';
import { azimuthal, offsetInPlane, type Drift } from './geometry.ts';

export type VortexProfile = (r: number) => { density: number; speed: number; pressure: number };

export function vortex(
  drift: Drift,
  profile: VortexProfile,
): Pick<Setup, 'initial' | 'geometry' | 'solution'> {
  function gasAt(time: number, position: Triple): Primitive {
    const [x, y] = offsetInPlane(drift, time, position);
    const r = Math.hypot(x, y);
    const { density, speed, pressure } = profile(r);
    const omega = r > 0 ? speed / r : 0;
    const [vx, vy] = drift.velocity;
    return { density, velocity: [vx - omega * y, vy + omega * x, 0], pressure };
  }
  return {
    initial: (position) => gasAt(0, position),
    geometry: (time) => azimuthal(drift, time),
    solution: (time) => ({ gasAt: (position) => gasAt(time, position) }),
  };
}
