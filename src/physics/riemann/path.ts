/** Fluxes of Osher's kind: F = (F_L + F_R)/2 − ∫|A| dU / 2, along a path from left to right. */
import type { Gas } from '../gas.ts';
import { centralFlux, eulerFlux, minus, plusScaled } from './euler.ts';
import type { Flux, Side } from './solver.ts';

/** A stretch of the path that follows one wave, with that wave's speed at each end. */
export interface Leg {
  from: Side;
  to: Side;
  fromSpeed: number;
  toSpeed: number;
  /** Where the speed is zero. Only asked for if it changes sign. */
  sonic(): Side;
}

export const contactLeg = (from: Side, to: Side, speed: number): Leg => ({
  from,
  to,
  fromSpeed: speed,
  toSpeed: speed,
  sonic: () => from,
});

export const fluxAlong = (gas: Gas, left: Side, right: Side, legs: readonly Leg[]): Flux =>
  legs.reduce(
    (flux, leg) => {
      const from = eulerFlux(gas, leg.from);
      const to = eulerFlux(gas, leg.to);
      if (leg.fromSpeed * leg.toSpeed >= 0) {
        return plusScaled(flux, -0.5 * Math.sign(leg.fromSpeed + leg.toSpeed), minus(to, from));
      }
      const sonic = eulerFlux(gas, leg.sonic());
      return plusScaled(
        flux,
        -0.5 * Math.sign(leg.toSpeed),
        minus(minus(to, sonic), minus(sonic, from)),
      );
    },
    centralFlux(gas, left, right),
  );
