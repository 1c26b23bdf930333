/**
 * What the SPH schemes share. Their rates are per mass: dv/dt, and de/dt with e = u + ½v². What one
 * end of a pair gains in e the other loses, so the total is kept whatever the steps of the two.
 */
import { pressureOf } from '../../../../physics/gas.ts';
import { narrow } from '../../../../physics/precision.ts';
import { dot, subtract, type Vector } from '../../../../physics/vector.ts';
import type { Exchange, Pair } from '../../../base/particle.ts';
import { scalarField } from '../../../fields/field.ts';
import { times } from '../../../fields/quantities.ts';
import { flooredEnergy } from '../../gas.ts';
import { conservedChange, hydroRates, stableSignalStep } from '../scheme.ts';
import type { HydroModel, HydroParticle, HydroRates, Scheme } from '../scheme.ts';
import { constantAlpha } from './viscosity.ts';

/** w, the rate at which a pair's distance grows. */
export const recession = (i: HydroParticle, { j, s, inverseR }: Pair): number =>
  dot(subtract(j.velocity, i.velocity), s) * inverseR;

/** Rates from i's dv/dt and du/dt, both per unit of j's mass. */
export function pairRates(
  i: HydroParticle,
  j: HydroParticle,
  force: Vector,
  heating: number,
): Exchange<HydroRates> {
  const rates = { energy: heating + dot(i.velocity, force), momentum: force };
  return {
    toI: times(j.mass, rates),
    toJ: times(-i.mass, rates),
    pressure: 0.5 * (i.pressure + j.pressure),
  };
}

export function setDensity({ gas }: HydroModel, i: HydroParticle, density: number): void {
  [i.density, i.pressure] = [density, pressureOf(gas, density, i.energy)];
}

export const sphScheme = <P extends HydroParticle>(own: Partial<Scheme<P>>): Scheme<P> => ({
  rates: hydroRates,
  events: ['energyFloor'],
  courant: stableSignalStep.sph,
  viscosityAlpha: () => constantAlpha,
  change: (i, step) => conservedChange(i, 1, step),
  conservedRates: (i, { energy, momentum }) => times(narrow(i.start.mass), { energy, momentum }),
  safeEnergy(i, energy, flow, events) {
    const floored = flooredEnergy(i.start.energy, energy, flow.energy);
    if (floored > energy) events.energyFloor += 1;
    return floored;
  },
  ...own,
  fields: { energy: scalarField({ readIn: 'all' }), ...own.fields },
});
