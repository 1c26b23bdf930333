/**
 * What the SPH schemes share. Their rates are [de/dt, ...dv/dt], where e = u + ½v². What one end of
 * a pair gains in e the other loses, so the total is kept whatever the steps of the two.
 */
import { field } from '../../engine/layout.ts';
import { pressureOf } from '../../physics/gas.ts';
import { dot, scale, subtract } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { conservedChange } from '../conserved.ts';
import { flooredEnergy } from '../energy-floor.ts';
import type { Model } from '../model.ts';
import type { Pair, Particle } from '../particle.ts';
import { stableSignalStep, type Exchange, type Scheme, type SharedField } from '../scheme.ts';
import { constantAlpha } from './viscosity.ts';

export interface SphParticle extends Particle {
  /** The internal energy per mass, now. */
  energy: number;
}

/** w, the rate at which a pair's distance grows. */
export const recession = (i: Particle, { j, s, inverseR }: Pair): number =>
  dot(subtract(j.velocity, i.velocity), s) * inverseR;

/** Rates from i's dv/dt and du/dt, both per unit of j's mass. */
export function pairRates(i: Particle, j: Particle, force: Vector, heating: number): Exchange {
  const rates = [heating + dot(i.velocity, force), ...force];
  return { toI: scale(j.mass, rates), toJ: scale(-i.mass, rates) };
}

export function setDensity({ gas }: Model, i: SphParticle, density: number): void {
  [i.density, i.pressure] = [density, pressureOf(gas, density, i.energy)];
}

export function sphScheme<P extends SphParticle>(
  model: Model,
  shared: Record<string, SharedField>,
  rest: Pick<Scheme<P>, 'passes' | 'exchange'> & Partial<Scheme<P>>,
): Scheme<P> {
  const { real, dimension } = model;
  return {
    shared: [
      {
        velocity: { ...field(real, dimension), spatial: true },
        mass: field(real),
        ...{
          energy: field(real),
          soundSpeed: field(real),
          density: field(real),
          pressure: field(real),
        },
      },
      shared,
    ],
    own: {},
    initial: {},
    events: ['energyFloor'],
    rateCount: 1 + dimension,
    courant: stableSignalStep.sph,
    viscosityAlpha: () => constantAlpha,
    predict(i, { energy }) {
      i.energy = energy;
    },
    change: (i, step) =>
      conservedChange(i, 1, { ...step, amounts: step.amounts.slice(0, 1 + dimension) }),
    budget: (i, rates) => scale(i.mass, [0, ...rates.slice(0, 1 + dimension)]),
    safeEnergy(i, energy, flow, tally) {
      const floored = flooredEnergy(i.startEnergy, energy, flow.energy);
      if (floored > energy) tally.energyFloor += 1;
      return floored;
    },
    ...rest,
  };
}
