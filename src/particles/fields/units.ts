import type { Powers } from '../../core/state.ts';
import type { Traits } from './field.ts';

/** Internal units, in which float32 holds any problem. Powers of two, so nothing is rounded. */
export interface Units {
  dimension: number;
  length: number;
  mass: number;
  speed: number;
}

export function basePowersOf({ powers = {} }: Traits, dimension: number): Required<Powers> {
  const { length = 0, mass = 0, velocity = 0, volume = 0 } = powers;
  return { length: length + dimension * volume, mass, velocity };
}

/** What the internal number 1 stands for, in the user's units. */
export function unitOf(field: Traits, units: Units): number {
  const { length, mass, velocity } = basePowersOf(field, units.dimension);
  return units.length ** length * units.mass ** mass * units.speed ** velocity;
}

export const timeUnit = ({ length, speed }: Units): number => length / speed;

export const densityUnit = ({ length, mass, dimension }: Units): number =>
  mass / length ** dimension;
