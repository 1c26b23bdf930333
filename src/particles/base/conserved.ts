/** The conserved sums: mass, energy, momentum, and the variables that modules declare as such. */
import { normSquared, scale, sum, type Vector } from '../../physics/vector.ts';
import { mapValues } from '../fields/field.ts';
import { combined, plus, type Quantities } from '../fields/quantities.ts';
import type { Context } from './module.ts';
import type { Particle, State } from './particle.ts';

type Physics = Pick<Context, 'modules' | 'declared'>;

export const internalEnergyIn = ({ modules }: Physics, state: State): number =>
  sum(modules.map((module) => module.internalEnergy?.(state) ?? 0));

export const potentialAt = (context: Context, position: Vector, ago = 0): number =>
  sum(context.modules.map((module) => module.potential?.(position, ago, context) ?? 0));

/** The potential energy is left out. */
export function conservedIn(physics: Physics, state: State): Quantities & { energy: number } {
  const { mass, velocity } = state;
  return {
    mass,
    energy: mass * (internalEnergyIn(physics, state) + 0.5 * normSquared(velocity)),
    momentum: scale(mass, velocity),
    ...mapValues(physics.declared.conserved, ({ advected }, name) =>
      combined(state[name]!, state[name]!, (value) => (advected ? mass : 1) * value),
    ),
  };
}

/** What a particle's rates, or their integral, stand for. */
export function conservedRatesOf(
  { modules, declared }: Physics,
  i: Particle,
  rates: Quantities,
): Quantities {
  const named = Object.entries(rates).filter(([name]) => name in declared.conserved);
  return modules.reduce<Quantities>(
    (total, module) => plus(total, module.conservedRates?.(i, rates) ?? {}),
    Object.fromEntries(named),
  );
}

/** One over the mass with which a step ends. A prediction does not let it fall below half. */
export const perEndMass = (mass: number, gain: number, predicting: boolean): number =>
  1 / Math.max(mass + gain, predicting ? 0.5 * mass : 0);
