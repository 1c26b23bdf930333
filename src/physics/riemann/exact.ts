/** The exact solver (Toro, chapter 4). */
import type { Gas } from '../gas.ts';
import { tolerance } from '../precision.ts';
import { adaptivePressure, twoRarefactionStar } from './estimates.ts';
import { soundSpeed } from './euler.ts';
import { fromStar, sampleWaves } from './solution.ts';
import type { Side, Star } from './solver.ts';
import { acrossFan, shockImpedance, soundExponent } from './wave.ts';

/** Only ends a loop on data that are not numbers; real problems need under ten. */
const maxIterations = 100;

/** Toro's f_K(p), the velocity jump across the wave that takes `side` to p, and p · df_K/dp. */
function velocityJump(gas: Gas, side: Side, p: number): { f: number; slope: number } {
  const { gamma } = gas;
  if (p > side.pressure) {
    const g = 1 / shockImpedance(gas, side, p);
    const excess = p - side.pressure;
    const b = ((gamma - 1) / (gamma + 1)) * side.pressure;
    return { f: excess * g, slope: p * g * (1 - (0.5 * excess) / (p + b)) };
  }
  const z = soundExponent(gas);
  const speed = soundSpeed(gas, side) * (1 / gamma);
  const f = speed * acrossFan(gas, p / side.pressure).strength;
  return { f, slope: speed + z * f };
}

function exactStar(gas: Gas, left: Side, right: Side): Star {
  const guess = adaptivePressure(gas, left, right);
  const low = Math.min(left.pressure, right.pressure);
  if (guess < 0.5 * low) return twoRarefactionStar(gas, left, right);

  let pressure = guess > 0 ? guess : Math.max(left.pressure, right.pressure);
  let velocity = left.velocity;
  let error = 1;
  // Newton's method squares the error, so the result is good to the square of the tolerance.
  for (let n = 0; n < maxIterations && error > tolerance(3e-4, 1e-8, pressure); n += 1) {
    const L = velocityJump(gas, left, pressure);
    const R = velocityJump(gas, right, pressure);
    const change = (left.velocity - right.velocity - (L.f + R.f)) / (L.slope + R.slope);
    velocity = 0.5 * (left.velocity + right.velocity + (R.f - L.f) + change * (R.slope - L.slope));
    pressure *= Math.max(0.1, 1 + change);
    error = Math.abs(change);
  }
  return { pressure, velocity };
}

export const exact = {
  summary: 'The exact solution, by iteration',
  isothermal: true,
  ...fromStar(exactStar),
};

/** The exact solution as a function of x/t. */
export function exactSolution(gas: Gas, left: Side, right: Side): (speed: number) => Side {
  const waves = exact.waves(gas, left, right);
  return (speed) => sampleWaves(gas, left, right, waves, speed);
}
