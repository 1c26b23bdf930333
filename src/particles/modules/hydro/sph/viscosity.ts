/** Monaghan's (1997) viscosity with Balsara's (1995) switch. */
import type { HydroParticle } from '../scheme.ts';

type Viscous = HydroParticle & { balsara: number };

export const constantAlpha = 0.8;
const beta = 3;

/** v_sig of a pair that recedes at the speed w. */
export const signalSpeedOf = (i: HydroParticle, j: HydroParticle, w: number): number =>
  i.soundSpeed + j.soundSpeed - beta * Math.min(w, 0);

export function balsaraSwitch(divergence: number, curl: number, soundCrossingRate: number): number {
  const activity = Math.abs(divergence) + curl + 1e-4 * soundCrossingRate;
  return activity > 0 ? Math.abs(divergence) / activity : 0;
}

/** Π, with α the pair's mean coefficient. */
export const viscosity = (i: Viscous, j: Viscous, w: number, alpha: number): number =>
  (-0.5 * alpha * (i.balsara + j.balsara) * signalSpeedOf(i, j, w) * Math.min(w, 0)) /
  (i.density + j.density);
