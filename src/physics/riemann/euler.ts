/** The Euler equations along one axis, and the algebra of their three components. */
import { isIsothermal, type Gas } from '../gas.ts';
import type { Flux, Side } from './solver.ts';

/** Mass, momentum and energy per volume. */
export type Conserved = Flux;

/** Written with 1/ρ, which the formulas of one side can then share. */
export const soundSpeedAt = (gas: Gas, density: number, pressure: number): number =>
  Math.sqrt(gas.gamma * pressure * (1 / density));

/** 0 for an empty side. */
export const soundSpeed = (gas: Gas, side: Side): number =>
  side.density > 0 ? soundSpeedAt(gas, side.density, side.pressure) : 0;

export function conservedOf(gas: Gas, { density, velocity, pressure }: Side): Conserved {
  const momentum = density * velocity;
  const energy = isIsothermal(gas)
    ? 0
    : 0.5 * momentum * velocity + pressure * (1 / (gas.gamma - 1));
  return { mass: density, momentum, energy };
}

/** The flux of `state` carried at `velocity`, with the force and the work of `pressure`. */
export const transport = (
  gas: Gas,
  state: Conserved,
  velocity: number,
  pressure: number,
): Flux => ({
  mass: state.mass * velocity,
  momentum: state.momentum * velocity + pressure,
  energy: isIsothermal(gas) ? 0 : (state.energy + pressure) * velocity,
});

export const eulerFlux = (gas: Gas, side: Side): Flux =>
  transport(gas, conservedOf(gas, side), side.velocity, side.pressure);

/** a + factor · b */
export const plusScaled = (a: Flux, factor: number, b: Flux): Flux => ({
  mass: a.mass + factor * b.mass,
  momentum: a.momentum + factor * b.momentum,
  energy: a.energy + factor * b.energy,
});

export const minus = (a: Flux, b: Flux): Flux => plusScaled(a, -1, b);

export const average = (a: Flux, b: Flux): Flux => ({
  mass: 0.5 * (a.mass + b.mass),
  momentum: 0.5 * (a.momentum + b.momentum),
  energy: 0.5 * (a.energy + b.energy),
});

/** For an ideal gas that is not a vacuum. */
export function sideOf(gas: Gas, { mass, momentum, energy }: Conserved): Side {
  const velocity = momentum / mass;
  return {
    density: mass,
    velocity,
    pressure: (gas.gamma - 1) * (energy - 0.5 * momentum * velocity),
  };
}

export const centralFlux = (gas: Gas, left: Side, right: Side): Flux =>
  average(eulerFlux(gas, left), eulerFlux(gas, right));

export const conservedJump = (gas: Gas, left: Side, right: Side): Conserved =>
  minus(conservedOf(gas, right), conservedOf(gas, left));
