/** How sources and the flow together advance a parcel, on particles and on a mesh alike. */
import type { Integrator } from '../integrators/integrator.ts';
import { add, addScaled, dot, scale, subtract, sum, zeros, type Vector } from '../vector.ts';
import type { Parcel, Rates, SourceTerms } from './source.ts';

/** The two things that sources change, or a change in them. */
export interface Motion {
  velocity: Vector;
  internalEnergy: number;
}

export type Splitting = 'STRANG' | 'FIRST_ORDER';

/** `flow` is the change that hydrodynamics alone makes over dt, which may be 0. */
type SourceUpdate = (parcel: Parcel, flow: Motion, endPosition: Vector, dt: number) => Motion;

export const gravityAt = (terms: readonly SourceTerms[], position: Vector): Vector =>
  terms.reduce(
    (total, term) => (term.gravity ? add(total, term.gravity(position)) : total),
    zeros(position.length),
  );

export const potentialAt = (terms: readonly SourceTerms[], position: Vector): number =>
  sum(terms.map(({ potential }) => potential?.value(position) ?? 0));

/** The work per mass of the forces that have a potential, in a kick of dt from this velocity. */
function kickWork(
  terms: readonly SourceTerms[],
  position: Vector,
  from: Vector,
  dt: number,
): number {
  const midway = addScaled(from, 0.5 * dt, gravityAt(terms, position));
  return (
    dt *
    sum(terms.map(({ potential }) => (potential ? dot(potential.gravity(position), midway) : 0)))
  );
}

/** Gravity and the user's sources acting for dt on a parcel that stays where it is. */
function explicitStep(
  terms: readonly SourceTerms[],
  custom: readonly ((parcel: Parcel) => Rates)[],
  integrator: Integrator,
  parcel: Parcel,
  dt: number,
): Motion {
  const unpack = (y: Vector): Motion => ({ internalEnergy: y[0], velocity: y.slice(1) });
  const derivative = (time: number, y: Vector): Vector =>
    custom
      .map((source) => source({ ...parcel, ...unpack(y), time }))
      .reduce(
        (total: Vector, rates) => add(total, [rates.heating, ...rates.acceleration]),
        [0, ...gravityAt(terms, parcel.position)],
      );
  const start = [parcel.internalEnergy, ...parcel.velocity];
  return unpack(integrator.step(derivative, parcel.time, start, dt));
}

/**
 * Spreads `flow` evenly over dt while the stiff terms act. Splitting them from the flow instead
 * would get the stiff limit wrong. Each term takes the change so far as its steady forcing.
 */
function stiffStep(
  terms: readonly SourceTerms[],
  parcel: Parcel,
  flow: Motion,
  dt: number,
): Motion {
  let velocity = add(parcel.velocity, flow.velocity);
  let internalEnergy = parcel.internalEnergy + flow.internalEnergy;
  for (const term of terms) {
    if (term.relaxVelocity) {
      const acceleration = scale(1 / dt, subtract(velocity, parcel.velocity));
      velocity = dt > 0 ? term.relaxVelocity(parcel, acceleration, dt) : velocity;
    }
    if (term.relaxEnergy) {
      const heating = (internalEnergy - parcel.internalEnergy) / dt;
      internalEnergy = dt > 0 ? term.relaxEnergy(parcel, heating, dt) : internalEnergy;
    }
  }
  return { velocity, internalEnergy };
}

/** The update in two parts, for a solver that finds the flow's change from what `before` gives. */
export interface SourceStages {
  before(parcel: Parcel, dt: number): Motion;
  /** Takes the parcel as `before` left it, still with the time at which the step starts. */
  after: SourceUpdate;
  /** The work per mass that potentials do in each part, given the velocity at that end of the step. */
  workBefore(position: Vector, velocity: Vector, dt: number): number;
  workAfter(position: Vector, velocity: Vector, dt: number): number;
}

export function sourceStages(
  terms: readonly SourceTerms[],
  custom: readonly ((parcel: Parcel) => Rates)[],
  integrator: Integrator,
  splitting: Splitting,
): SourceStages {
  const shareBefore = splitting === 'STRANG' ? 0.5 : 0;
  // Against drag, gravity must act with the flow, or the terminal velocity would depend on dt.
  const hasDrag = terms.some((term) => term.relaxVelocity !== undefined);
  const explicitTerms = hasDrag ? [] : terms;
  const gravityBefore = hasDrag ? 0.5 : shareBefore;

  return {
    workBefore: (position, velocity, dt) => kickWork(terms, position, velocity, gravityBefore * dt),
    workAfter: (position, velocity, dt) =>
      -kickWork(terms, position, velocity, (gravityBefore - 1) * dt),

    before: (parcel, dt) =>
      shareBefore > 0
        ? explicitStep(explicitTerms, custom, integrator, parcel, shareBefore * dt)
        : { velocity: parcel.velocity, internalEnergy: parcel.internalEnergy },

    after(parcel, flow, endPosition, dt) {
      const gravitySum = add(gravityAt(terms, parcel.position), gravityAt(terms, endPosition));
      const velocity = hasDrag ? addScaled(flow.velocity, dt / 2, gravitySum) : flow.velocity;
      const moved = {
        ...parcel,
        ...stiffStep(terms, parcel, { ...flow, velocity }, dt),
        position: endPosition,
        time: parcel.time + shareBefore * dt,
      };
      return explicitStep(explicitTerms, custom, integrator, moved, (1 - shareBefore) * dt);
    },
  };
}
