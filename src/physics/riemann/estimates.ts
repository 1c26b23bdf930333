/** Star states without iteration (Toro, chapter 9). Both sides must hold gas. */
import { isIsothermal, type Gas } from '../gas.ts';
import { soundSpeed } from './euler.ts';
import type { Side, Star } from './solver.ts';
import { shockImpedance, soundExponent } from './wave.ts';

/** The star state behind two jumps through which the mass fluxes are zL and zR. */
export function starBetweenJumps(left: Side, right: Side, zL: number, zR: number): Star {
  const inverse = zL + zR > 0 ? 1 / (zL + zR) : 0;
  const shareL = zL * inverse;
  const shareR = zR * inverse;
  const closing = left.velocity - right.velocity;
  const impact = 0.5 * (zL * shareR + zR * shareL) * closing;
  const drift = 0.5 * (shareL - shareR) * closing + (left.pressure - right.pressure) * inverse;
  return {
    pressure: shareR * left.pressure + shareL * right.pressure + impact,
    velocity: 0.5 * (left.velocity + right.velocity) + drift,
  };
}

export const withoutTension = (star: Star): Star => ({
  ...star,
  pressure: Math.max(0, star.pressure),
});

/** p_PV, from the equations linearised about the mean state. */
export function linearPressure(gas: Gas, left: Side, right: Side): number {
  const impedance =
    0.25 * (left.density + right.density) * (soundSpeed(gas, left) + soundSpeed(gas, right));
  return 0.5 * (left.pressure + right.pressure + impedance * (left.velocity - right.velocity));
}

/** The star pressure if neither side had any of its own; a lower bound otherwise. */
export function ramPressure(gas: Gas, left: Side, right: Side): number {
  const closing = Math.max(0, left.velocity - right.velocity);
  const compliance = 1 / Math.sqrt(left.density) + 1 / Math.sqrt(right.density);
  return 0.5 * (gas.gamma + 1) * (closing / compliance) ** 2;
}

/** Takes both waves for shocks, with the mass fluxes that they would have at `pressure`. */
export const twoShockStar = (gas: Gas, left: Side, right: Side, pressure: number): Star =>
  withoutTension(
    starBetweenJumps(
      left,
      right,
      shockImpedance(gas, left, pressure),
      shockImpedance(gas, right, pressure),
    ),
  );

/** Exact if both waves are fans. At least one side must have pressure. */
export function twoRarefactionStar(gas: Gas, left: Side, right: Side): Star {
  const aL = soundSpeed(gas, left);
  const aR = soundSpeed(gas, right);
  const mean = 0.5 * (left.velocity + right.velocity);
  const opening = right.velocity - left.velocity;
  if (isIsothermal(gas)) {
    const a = 0.5 * (aL + aR);
    return {
      pressure:
        Math.sqrt(left.pressure) * Math.sqrt(right.pressure) * Math.exp((-0.5 * opening) / a),
      velocity: mean + 0.5 * a * Math.log(left.pressure / right.pressure),
    };
  }

  // Pressures are measured against the higher one, which saves a power and keeps them in range.
  const z = soundExponent(gas);
  const high = Math.max(left.pressure, right.pressure);
  const low = Math.min(left.pressure, right.pressure);
  const lift = low > 0 ? (high / low) ** z : 0;
  const aHighL = left.pressure < high ? aL * lift : aL;
  const aHighR = right.pressure < high ? aR * lift : aR;
  const soundRatio = Math.max(0, aL + aR - 0.5 * (gas.gamma - 1) * opening) / (aHighL + aHighR);
  return {
    pressure: high * soundRatio ** (1 / z),
    velocity:
      mean + (aHighR * soundRatio - aR - (aHighL * soundRatio - aL)) * (1 / (gas.gamma - 1)),
  };
}

/**
 * Toro's adaptive guess of the star pressure, with two changes. The linear one serves all weak
 * waves, so that smooth flow needs no powers; and cold collisions start from their ram pressure.
 */
export function adaptivePressure(gas: Gas, left: Side, right: Side): number {
  const linear = linearPressure(gas, left, right);
  const low = Math.min(left.pressure, right.pressure);
  if (Math.max(left.pressure, right.pressure, linear) < 2 * Math.min(low, linear)) return linear;
  if (linear < low) return twoRarefactionStar(gas, left, right).pressure;
  const start = Math.max(linear, ramPressure(gas, left, right));
  return Math.max(low, twoShockStar(gas, left, right, start).pressure);
}
