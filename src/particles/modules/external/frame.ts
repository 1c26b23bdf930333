/** Sources work in the user's units and frame; particles do not. This goes between them. */
import { widen } from '../../../physics/precision.ts';
import type { Parcel, SourceBox } from '../../../physics/sources/source.ts';
import type { Motion } from '../../../physics/sources/update.ts';
import { add, addScaled, scale, subtract, type Vector } from '../../../physics/vector.ts';
import type { Context } from '../../base/module.ts';
import { densityUnit, timeUnit, type Units } from '../../fields/units.ts';
import type { GasState } from '../gas.ts';

/** In the user's units: the box, and where internal positions start from. */
export interface SourceFrame extends Units {
  box: SourceBox;
  origin: Vector;
}

export interface UserView {
  /** Of a particle that is here now, or was some time ago. */
  position(position: Vector, ago?: number): Vector;
  velocity(velocity: Vector): Vector;
  parcel(state: GasState, density: number, ago: number): Parcel;
  change(change: GasState): Motion;
  /** The way back. */
  state(motion: Motion): Pick<GasState, 'velocity' | 'energy'>;
}

export function userView(frame: SourceFrame, { control }: Context): UserView {
  const { origin, box, length, speed } = frame;
  const position = (internal: Vector, ago = 0): Vector =>
    addScaled(add(internal, control.frameShift), -ago, control.frameVelocity).map((x, k) => {
      const [user, period] = [origin[k] + length * x, length * control.period[k]];
      return box.periodic[k] ? user - period * Math.round((user - box.centre[k]) / period) : user;
    });
  const velocity = (internal: Vector): Vector => scale(speed, add(internal, control.frameVelocity));
  return {
    position,
    velocity,
    parcel: (state, density, ago) => ({
      time: control.cycleStart + timeUnit(frame) * (control.now * control.cycle - ago),
      position: position(state.position, ago),
      velocity: velocity(state.velocity),
      density: densityUnit(frame) * widen(density),
      internalEnergy: speed ** 2 * state.energy,
    }),
    change: (change) => ({
      velocity: scale(speed, change.velocity),
      internalEnergy: speed ** 2 * change.energy,
    }),
    state: (motion) => ({
      velocity: subtract(scale(1 / speed, motion.velocity), control.frameVelocity),
      energy: motion.internalEnergy / speed ** 2,
    }),
  };
}
