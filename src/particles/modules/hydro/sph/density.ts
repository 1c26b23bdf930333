/** The first pass of SPH: the density, and what else one sum over neighbours gives. */
import { addScaled, cross, dot, norm, subtract, zeros } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import type { HydroModel, HydroParticle } from '../scheme.ts';
import { setDensity } from './base.ts';
import { balsaraSwitch, signalSpeedOf } from './viscosity.ts';

export const smoothedFields = {
  /** g in the pair factor f_ij = 1 − g_i / q_j, which allows for h varying (Hopkins 2013). */
  gradH: scalarField({ readIn: 'exchange', stored: 'GradH' }),
  /** B: 1 in pure compression, 0 in pure shear. */
  balsara: scalarField({ readIn: 'exchange', stored: 'BalsaraSwitch' }),
};
export type Smoothed = HydroParticle & Values<typeof smoothedFields>;

export interface Sums {
  density: number;
  /** y = Σ q_j W */
  smoothed: number;
  gradH: number;
  divergence: number;
  balsara: number;
  signalSpeed: number;
}

/** `charge` is q, the quantity whose smoothed sum sets the volume. What goes unused costs nothing. */
export function densitySums<P extends HydroParticle>(
  { smoothing, dimension }: HydroModel,
  i: P,
  neighbours: Neighbours<P>,
  charge: (particle: P) => number,
): Sums {
  const { w, dw } = smoothing;
  // In units of the kernel's peak: Σ m w, Σ q w, and −r d/dr of Σ w and of Σ q w.
  let [mass, smoothed, countMoment, moment] = [i.mass * w(0), charge(i) * w(0), 0, 0];
  let [inflow, curl] = [0, cross(zeros(dimension), zeros(dimension))];
  let signalSpeed = 2 * i.soundSpeed;
  for (const { j, s, r, inverseR } of neighbours()) {
    const q = r * i.inverseSupport;
    mass += j.mass * w(q);
    smoothed += charge(j) * w(q);
    countMoment -= q * dw(q);
    moment -= charge(j) * (q * dw(q));

    const dv = subtract(j.velocity, i.velocity);
    const pull = j.mass * dw(q) * inverseR;
    inflow += pull * dot(dv, s);
    curl = addScaled(curl, pull, cross(dv, s));
    signalSpeed = Math.max(signalSpeed, signalSpeedOf(i, j, dot(dv, s) * inverseR));
  }

  const peak = smoothing.peak(i.inverseSupport);
  const divergence = (-inflow * i.inverseSupport) / mass;
  const soundCrossingRate = i.soundSpeed * smoothing.supportRatio * i.inverseSupport;
  // Where H sits at its cap, it does not follow the density.
  const adapts =
    countMoment > 1e-4 * dimension * i.weight && i.weight >= 0.999 * smoothing.targetWeight;
  return {
    density: peak * mass,
    smoothed: peak * smoothed,
    gradH: adapts ? (moment - dimension * smoothed) / countMoment : 0,
    divergence,
    balsara: balsaraSwitch(divergence, (norm(curl) * i.inverseSupport) / mass, soundCrossingRate),
    signalSpeed,
  };
}

export function keepSums(model: HydroModel, i: Smoothed, sums: Sums): void {
  setDensity(model, i, sums.density);
  [i.gradH, i.balsara, i.divergence] = [sums.gradH, sums.balsara, sums.divergence];
}
