/** What the SPH schemes share. Their rates are [du/dt, ...dv/dt]. */
import { field } from '../../engine/layout.ts';
import { pressureOf } from '../../physics/gas.ts';
import { addScaled, dot, normSquared, scale, subtract } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { flooredEnergy } from '../energy-floor.ts';
import type { Model } from '../model.ts';
import type { Pair, Particle } from '../particle.ts';
import type { Exchange, Scheme, SharedField } from '../scheme.ts';

export interface SphParticle extends Particle {
  /** The internal energy per mass, now. */
  energy: number;
}

/** w, the rate at which a pair's distance grows. */
export const recession = (i: Particle, { j, s, inverseR }: Pair): number =>
  dot(subtract(j.velocity, i.velocity), s) * inverseR;

/** Rates from the force that i feels per m_i m_j, and each end's heating per the other's mass. */
export const pairRates = (
  i: Particle,
  j: Particle,
  force: Vector,
  heatingI: number,
  heatingJ: number,
): Exchange => ({
  toI: scale(j.mass, [heatingI, ...force]),
  toJ: [i.mass * heatingJ, ...scale(-i.mass, force)],
});

export function setDensity({ gas }: Model, i: SphParticle, density: number): void {
  [i.density, i.pressure] = [density, pressureOf(gas, density, i.energy)];
}

export function sphScheme<P extends SphParticle>(
  model: Model,
  shared: Record<string, SharedField>,
  rest: Pick<Scheme<P>, 'passes' | 'exchange'> & Partial<Scheme<P>>,
): Scheme<P> {
  const { real, dimension } = model;
  const accelerationIn = (rates: Vector): Vector => rates.slice(1, 1 + dimension);
  // The work in du/dt is that at the predicted velocity, so the corrected one has an excess of kinetic
  // energy. Taking it from u conserves the total, as long as both ends of each pair step together.
  const keepsEnergy = !model.individualSteps;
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
    courant: 0.4,
    predict(i, { energy }) {
      i.energy = energy;
    },
    change(i, { amounts, dt, predicting }) {
      const velocity = accelerationIn(amounts);
      const correction = addScaled(velocity, -dt, accelerationIn(i.rate));
      const excess = keepsEnergy && !predicting ? 0.5 * normSquared(correction) : 0;
      return { mass: 0, energy: amounts[0] - excess, velocity, tracers: i.tracers.map(() => 0) };
    },
    finish(i) {
      const excess = dot(accelerationIn(i.rate), subtract(i.startVelocity, i.velocity));
      if (keepsEnergy) i.rate = [i.rate[0] - excess, ...i.rate.slice(1)];
    },
    budget(i, rates) {
      const acceleration = accelerationIn(rates);
      return scale(i.mass, [0, rates[0] + dot(i.velocity, acceleration), ...acceleration]);
    },
    safeEnergy(i, energy, flow, _, tally) {
      const floored = flooredEnergy(i.startEnergy, energy, flow.energy);
      if (floored > energy) tally.energyFloor += 1;
      return floored;
    },
    ...rest,
  };
}
