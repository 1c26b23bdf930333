import { relax } from './relaxation.ts';
import type { Source } from './source.ts';

/** The medium takes up the momentum and the kinetic energy that the gas loses. */
export const drag: Source = {
  summary: 'Friction with a medium in uniform motion: dv/dt = −(v − v_medium) / src_drag_time',
  parameters: {
    src_drag_time: { meaning: 'The stopping time', range: 'positive' },
    src_drag_velocity_x: { meaning: 'The velocity of the medium along x', default: 0 },
    src_drag_velocity_y: { meaning: 'The velocity of the medium along y', default: 0 },
    src_drag_velocity_z: { meaning: 'The velocity of the medium along z', default: 0 },
  },
  terms(values) {
    const medium = [
      values.src_drag_velocity_x,
      values.src_drag_velocity_y,
      values.src_drag_velocity_z,
    ];
    return {
      relaxVelocity: (parcel, acceleration, dt) =>
        parcel.velocity.map((v, k) =>
          relax(v, medium[k], acceleration[k], values.src_drag_time, dt),
        ),
    };
  },
};
