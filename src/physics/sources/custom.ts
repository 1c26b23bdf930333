/** A user's source cannot be compiled, so a pass calls back to the host with a list of numbers. */
import { vector } from '../vector.ts';
import type { Parcel, Rates } from './source.ts';

/** From [time, density, internal energy, ...position, ...velocity] to [heating, ...acceleration]. */
export type HostSource = (...numbers: number[]) => number[];

/** The pass's side. */
export const callingHost =
  (call: HostSource) =>
  ({ time, density, internalEnergy, position, velocity }: Parcel): Rates => {
    const [heating, ...acceleration] = call(
      time,
      density,
      internalEnergy,
      ...position,
      ...velocity,
    );
    return { heating, acceleration };
  };

/** The host's side. */
export const answeringPasses =
  (source: (parcel: Parcel) => Partial<Rates>): HostSource =>
  (time, density, internalEnergy, ...vectors) => {
    const dimension = vectors.length / 2;
    const [position, velocity] = [vectors.slice(0, dimension), vectors.slice(dimension)];
    const { heating = 0, acceleration = [] } = source({
      time,
      density,
      internalEnergy,
      position,
      velocity,
    });
    return [heating, ...vector(dimension, (k) => acceleration[k] ?? 0)];
  };
