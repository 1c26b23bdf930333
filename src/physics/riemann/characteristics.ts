/** The Euler equations linearised about one state, and the waves that make up a jump. */
import { isIsothermal, type Gas } from '../gas.ts';
import { soundSpeed, type Conserved } from './euler.ts';
import type { Direction, Side } from './solver.ts';

export interface Background {
  density: number;
  velocity: number;
  sound: number;
}

/** The jump in the conserved quantities is the sum of `strength` · `vector` over the waves. */
export interface Characteristic {
  /** −1 and +1 for the sound waves, 0 for the entropy wave. */
  direction: Direction;
  speed: number;
  strength: number;
  vector: Conserved;
}

export const backgroundOf = (gas: Gas, side: Side): Background => ({
  density: side.density,
  velocity: side.velocity,
  sound: soundSpeed(gas, side),
});

/** The state about which the linearisation is exact for the jump from `left` to `right`. */
export function roeAverage(gas: Gas, left: Side, right: Side): Background {
  const density = Math.sqrt(left.density) * Math.sqrt(right.density);
  const weightL = left.density / (left.density + density);
  const weightR = right.density / (right.density + density);
  // Equal to (γ − 1)(H − u²/2), without the cancellation in fast flow.
  const soundSquared =
    weightL * soundSpeed(gas, left) ** 2 +
    weightR * soundSpeed(gas, right) ** 2 +
    0.5 * (gas.gamma - 1) * (weightL * weightR) * (right.velocity - left.velocity) ** 2;
  return {
    density,
    velocity: weightL * left.velocity + weightR * right.velocity,
    sound: Math.sqrt(soundSquared),
  };
}

const primitiveJump = (left: Side, right: Side): Side => ({
  density: right.density - left.density,
  velocity: right.velocity - left.velocity,
  pressure: right.pressure - left.pressure,
});

/** The jump in density, velocity and pressure that a small conserved `jump` stands for. */
export function linearisedJump(gas: Gas, at: Background, jump: Conserved): Side {
  const u = at.velocity;
  return {
    density: jump.mass,
    velocity: (jump.momentum - u * jump.mass) / at.density,
    pressure: (gas.gamma - 1) * (jump.energy - u * jump.momentum + 0.5 * u * u * jump.mass),
  };
}

/** Splits a `jump` in density, velocity and pressure, slowest wave first. */
export function characteristics(gas: Gas, at: Background, jump: Side): Characteristic[] {
  const { density, velocity: u, sound: a } = at;
  const compressibility = 1 / (a * a);
  const acoustic = (s: Direction): Characteristic => ({
    direction: s,
    speed: u + s * a,
    strength: 0.5 * (jump.pressure + s * density * a * jump.velocity) * compressibility,
    vector: {
      mass: 1,
      momentum: u + s * a,
      energy: isIsothermal(gas) ? 0 : a * a * (1 / (gas.gamma - 1)) + 0.5 * u * u + s * u * a,
    },
  });
  if (isIsothermal(gas)) return [acoustic(-1), acoustic(1)];
  const entropy = {
    direction: 0,
    speed: u,
    strength: jump.density - jump.pressure * compressibility,
    vector: { mass: 1, momentum: u, energy: 0.5 * u * u },
  };
  return [acoustic(-1), entropy, acoustic(1)];
}

export const roeWaves = (gas: Gas, left: Side, right: Side): Characteristic[] =>
  characteristics(gas, roeAverage(gas, left, right), primitiveJump(left, right));
