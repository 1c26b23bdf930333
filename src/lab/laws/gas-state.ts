/** Between the lab's vectors and the records of `physics/riemann`. Isothermal gas has no energy. */
import { type Gas, isIsothermal } from '../../physics/gas.ts';
import { sideOf } from '../../physics/riemann/euler.ts';
import type { Flux, Side } from '../../physics/riemann/solver.ts';
import type { Vector } from '../../physics/vector.ts';

export const vectorOf = (gas: Gas, { mass, momentum, energy }: Flux): Vector =>
  isIsothermal(gas) ? [mass, momentum] : [mass, momentum, energy];

/** The lab's isothermal gas has sound speed 1. */
export const sideOfState = (gas: Gas, state: Vector): Side =>
  isIsothermal(gas)
    ? { density: state[0], velocity: state[1] / state[0], pressure: state[0] }
    : sideOf(gas, { mass: state[0], momentum: state[1], energy: state[2] });

export const sideOfPrimitive = ([density, velocity, pressure = density]: Vector): Side => ({
  density,
  velocity,
  pressure,
});

export const primitiveOf = (gas: Gas, { density, velocity, pressure }: Side): Vector =>
  isIsothermal(gas) ? [density, velocity] : [density, velocity, pressure];

/** What is wrong with a density, or a volume, and a pressure. */
export function gasFault(density: number, pressure: number): string | undefined {
  if (!(density > 0)) return 'a density that is not positive';
  return pressure > 0 ? undefined : 'a pressure that is not positive';
}

export const mirrored = (state: Vector): Vector => state.with(1, -state[1]);
