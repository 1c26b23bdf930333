/**
 * The two systems that a mesh can solve. A cell's primitive state is the list
 * [density, pressure, ...velocity]; its conserved state and its fluxes are in the same order.
 */
import { isIsothermal, pressureFactor, type Gas } from '../physics/gas.ts';
import { soundSpeed } from '../physics/riemann/euler.ts';
import type { Side } from '../physics/riemann/solver.ts';
import { dot, normSquared, scale, type Vector } from '../physics/vector.ts';

export const velocityOf = (primitive: Vector): Vector => primitive.slice(2);

/** The gas as a Riemann solver sees it along the first axis. */
export const sideOfCell = ([density, pressure, velocity]: Vector): Side => ({
  density,
  velocity,
  pressure,
});

/** Unlike a compiled `Math.max`, this cannot hide a NaN. */
export const atLeast = (floor: number, value: number): number => (value < floor ? floor : value);

export interface Medium {
  gas: Gas;
  /** P / ρ of an isothermal gas. */
  soundSpeedSquared: number;
  /** Gas no denser than this counts as vacuum. It stays in its cell, so no mass is lost. */
  vacuumDensity: number;
}

export interface Equations {
  primitive(medium: Medium, conserved: Vector): Vector;
  conserved(medium: Medium, primitive: Vector): Vector;
  /** How much faster than the flow a signal travels. */
  signalSpeed(medium: Medium, primitive: Vector): number;
  /** Whether a state is impossible by more than a relative `slack`, or is not a number. */
  isImpossible(medium: Medium, conserved: Vector, slack: number): boolean;
  /** The nearest possible state. */
  floored(medium: Medium, conserved: Vector): Vector;
}

/** Conserves [mass, energy, ...momentum] per volume. An isothermal gas has 0 for its energy. */
export const gasDynamics: Equations = {
  primitive({ gas, soundSpeedSquared, vacuumDensity }, [mass, energy, ...momentum]) {
    const velocity = scale(1 / mass, momentum);
    const thermal = atLeast(0, energy - 0.5 * dot(momentum, velocity));
    const pressure = isIsothermal(gas) ? soundSpeedSquared * mass : pressureFactor(gas) * thermal;
    return [mass, pressure, ...velocity].map((value) => (mass <= vacuumDensity ? 0 : value));
  },

  conserved({ gas }, [density, pressure, ...velocity]) {
    const energy = pressure / pressureFactor(gas) + 0.5 * density * normSquared(velocity);
    return [density, isIsothermal(gas) ? 0 : energy, ...scale(density, velocity)];
  },

  signalSpeed: ({ gas }, primitive) => soundSpeed(gas, sideOfCell(primitive)),

  isImpossible({ gas }, [mass, energy, ...momentum], slack) {
    const hasHeat = isIsothermal(gas) || 2 * (1 + slack) * energy * mass >= normSquared(momentum);
    return !(mass >= 0 && hasHeat);
  },

  floored({ gas }, [mass, energy, ...momentum]) {
    const lifted = isIsothermal(gas) ? 0 : atLeast((0.5 * normSquared(momentum)) / mass, energy);
    return [mass, lifted, ...momentum].map((value) => (mass <= 0 ? 0 : value));
  },
};

/** Density and pressure ride on a velocity that never changes. Being linear, it needs no floor. */
export const advection: Equations = {
  primitive: (_, conserved) => conserved,
  conserved: (_, primitive) => primitive,
  signalSpeed: () => 0,
  isImpossible: () => false,
  floored: (_, conserved) => conserved,
};
