/** One shock or fan, exactly (Toro, Riemann Solvers and Numerical Methods, chapter 4). */
import { isIsothermal, type Gas } from '../gas.ts';
import { tolerance } from '../precision.ts';
import { eulerFlux, soundSpeed } from './euler.ts';
import type { Direction, Flux, Side, Star, Wave } from './solver.ts';

/** Along an isentrope the sound speed goes as p^z. */
export const soundExponent = (gas: Gas): number => (gas.gamma - 1) / (2 * gas.gamma);

/**
 * For the pressure ratio P across a fan: P^z, and (P^z − 1)/z, which is ln P in an isothermal gas.
 * Most waves are weak, and for them the binomial series is as exact as the power, and much cheaper.
 */
export function acrossFan(gas: Gas, ratio: number): { soundRatio: number; strength: number } {
  const z = soundExponent(gas);
  const x = ratio - 1;
  if (Math.abs(x) < tolerance(0.05, 1e-3, x)) {
    const strength = x * [4, 3, 2, 1].reduce((tail, n) => 1 + ((z - n) / (n + 1)) * x * tail, 1);
    return { soundRatio: 1 + z * strength, strength };
  }
  if (isIsothermal(gas)) return { soundRatio: 1, strength: Math.log(ratio) };
  return { soundRatio: ratio ** z, strength: Math.expm1(z * Math.log(ratio)) * (1 / z) };
}

/** The mass flux through a shock that takes `side` to `pressure`: Toro's 1/g. */
export const shockImpedance = ({ gamma }: Gas, side: Side, pressure: number): number =>
  Math.sqrt(side.density) *
  Math.sqrt(0.5 * (gamma + 1) * pressure + 0.5 * (gamma - 1) * side.pressure);

/** The gas at x/t = `speed` in a fan that runs into `side`. */
export function insideFan(gas: Gas, side: Side, s: Direction, speed: number): Side {
  const { gamma } = gas;
  const a = soundSpeed(gas, side);
  // How far the fan has changed the velocity, in sound speeds; negative in an expansion.
  const mach = ((2 / (gamma + 1)) * (s * (speed - side.velocity) - a)) / a;
  const soundRatio = Math.max(0, 1 + 0.5 * (gamma - 1) * mach);
  const densityRatio = isIsothermal(gas) ? Math.exp(mach) : soundRatio ** (2 / (gamma - 1));
  return {
    density: side.density * densityRatio,
    velocity: side.velocity + s * a * mach,
    pressure: side.pressure * densityRatio * soundRatio ** 2,
  };
}

type Edges = Omit<Wave, 'flux'>;

function shock(gas: Gas, side: Side, s: Direction, star: Star): Edges {
  const mu = (gas.gamma - 1) / (gas.gamma + 1);
  const compression = (star.pressure + mu * side.pressure) / (mu * star.pressure + side.pressure);
  const speed = side.velocity + (s * shockImpedance(gas, side, star.pressure)) / side.density;
  return { head: speed, tail: speed, behind: { ...star, density: side.density * compression } };
}

function fan(gas: Gas, side: Side, s: Direction, star: Star): Edges {
  const a = soundSpeed(gas, side);
  const ratio = star.pressure > 0 ? star.pressure / side.pressure : 0;
  const { soundRatio } = acrossFan(gas, ratio);
  return {
    head: side.velocity + s * a,
    tail: star.velocity + s * a * soundRatio,
    behind: { ...star, density: ratio > 0 ? side.density * (ratio / soundRatio ** 2) : 0 },
  };
}

/** The wave that takes `side` to `star`. */
export function waveTo(gas: Gas, side: Side, s: Direction, star: Star): Wave {
  const edges = star.pressure > side.pressure ? shock(gas, side, s, star) : fan(gas, side, s, star);
  const isSonic = s * edges.head > 0 && s * edges.tail < 0;
  return { ...edges, flux: eulerFlux(gas, isSonic ? insideFan(gas, side, s, 0) : edges.behind) };
}

/** The flux at x = 0, if that lies on the same side of the contact as `side` and its `wave`. */
export const fluxOn = (gas: Gas, side: Side, s: Direction, wave: Wave): Flux =>
  s * wave.head <= 0 ? eulerFlux(gas, side) : wave.flux;
