/** Sources work in the user's units and frame; particles do not. This goes between them. */
import { integrators } from '../physics/integrators/index.ts';
import { widen } from '../physics/precision.ts';
import { callingHost } from '../physics/sources/custom.ts';
import type { HostSource } from '../physics/sources/custom.ts';
import { sources } from '../physics/sources/index.ts';
import { orbitFrequency } from '../physics/sources/orbit-step.ts';
import type { Parcel, SourceTerms } from '../physics/sources/source.ts';
import { gravityAt, potentialAt, sourceStages } from '../physics/sources/update.ts';
import type { Motion } from '../physics/sources/update.ts';
import { add, addScaled, scale, subtract, zeros } from '../physics/vector.ts';
import type { Vector } from '../physics/vector.ts';
import type { Model, SourceConfig } from './model.ts';
import type { Particle } from './particle.ts';
import type { Control } from './tables.ts';
import { densityUnit, timeUnit } from './units.ts';

export const sourceTermsOf = (config?: SourceConfig): SourceTerms[] =>
  config ? config.names.map((name) => sources[name].terms(config.values, config.box)) : [];

/** The sources acting on one particle over its step, which began dt ago. */
export interface SourceStep {
  /** The particle once the part that comes before the flow has acted. */
  before: Motion;
  /** The particle now, given the change by the flow and where it has got to. */
  after(flow: Motion, position: Vector): Motion;
  /** The work per mass that potentials do in the two parts, if the step ends so. */
  work(position: Vector, velocity: Vector): { before: number; after: number };
}

export interface Sources {
  hasDrag: boolean;
  /** Whether there is a potential, whose work is known to second order. */
  keepsEnergy: boolean;
  step(i: Particle, dt: number): SourceStep;
  gravity(position: Vector): Vector;
  /** What the user's own sources do to a particle that is now at this position. */
  customAcceleration(i: Particle, position: Vector): Vector;
  /** Φ where a particle is now, or was some time ago. */
  potential(position: Vector, ago?: number): number;
  /** The inverse of the step that follows an orbit, for gas with this spacing. */
  orbitFrequency(position: Vector, velocity: Vector, spacing: number): number;
  /** Whether such gas has come to where a potential is singular. */
  isAtSingularity(position: Vector, spacing: number): boolean;
}

/** Of the spacing of the gas. Orbits inside it are far below the resolution, and never let a run end. */
const singularShare = 0.01;

const withoutSources: Sources = {
  hasDrag: false,
  keepsEnergy: false,
  gravity: (position) => zeros(position.length),
  customAcceleration: (_, position) => zeros(position.length),
  potential: () => 0,
  orbitFrequency: () => 0,
  isAtSingularity: () => false,
  step: (i) => ({
    work: () => ({ before: 0, after: 0 }),
    before: { velocity: i.startVelocity, internalEnergy: i.startEnergy },
    after: (flow) => ({
      velocity: add(i.startVelocity, flow.velocity),
      internalEnergy: i.startEnergy + flow.internalEnergy,
    }),
  }),
};

export function sourcesOf(model: Model, control: Control, host: HostSource[]): Sources {
  if (!model.sources) return withoutSources;
  const { units, origin, box, integrator, splitting } = model.sources;
  const { length, speed } = units;
  const terms = sourceTermsOf(model.sources);
  const custom = host.map(callingHost);
  const stages = sourceStages(terms, custom, integrators[integrator], splitting);

  const hasDrag = terms.some((term) => term.relaxVelocity !== undefined);

  const place = (position: Vector, ago: number): Vector =>
    addScaled(add(position, control.frameShift), -ago, control.frameVelocity).map((x, k) => {
      const user = origin[k] + length * x;
      if (model.boundaries[k][0] !== 'periodic') return user;
      const period = length * control.period[k];
      return user - period * Math.round((user - box.centre[k]) / period);
    });
  const timeAt = (ago: number): number =>
    control.cycleStart + timeUnit(units) * (control.now * control.cycle - ago);
  const userVelocity = (velocity: Vector): Vector =>
    scale(speed, add(velocity, control.frameVelocity));
  const outward = (change: Motion): Motion => ({
    velocity: scale(speed, change.velocity),
    internalEnergy: speed ** 2 * change.internalEnergy,
  });
  const inward = ({ velocity, internalEnergy }: Motion): Motion => ({
    velocity: subtract(scale(1 / speed, velocity), control.frameVelocity),
    internalEnergy: internalEnergy / speed ** 2,
  });

  return {
    hasDrag,
    keepsEnergy: model.hasGravity && !hasDrag && splitting === 'STRANG',
    gravity: (position) => scale(length / speed ** 2, gravityAt(terms, place(position, 0))),
    customAcceleration(i, position) {
      const parcel: Parcel = {
        time: timeAt(0),
        position: place(position, 0),
        velocity: userVelocity(i.velocity),
        density: densityUnit(units, model.dimension) * widen(i.density),
        internalEnergy: speed ** 2 * i.startEnergy,
      };
      const accelerations = custom.map((source) => source(parcel).acceleration);
      return scale(length / speed ** 2, accelerations.reduce(add, zeros(model.dimension)));
    },
    potential: (position, ago = 0) => potentialAt(terms, place(position, ago)) / speed ** 2,
    orbitFrequency(position, velocity, spacing) {
      const [x, v] = [place(position, 0), userVelocity(velocity)];
      const frequencies = terms.map(({ potential }) =>
        potential?.tide
          ? orbitFrequency(
              potential.tide(x, length * spacing),
              v,
              potential.gravity(x),
              potential.value(x),
            )
          : 0,
      );
      return timeUnit(units) * Math.max(0, ...frequencies);
    },
    isAtSingularity: (position, spacing) =>
      terms.some(
        ({ potential }) =>
          potential?.singularity !== undefined &&
          potential.tide!(place(position, 0), length * spacing).length <
            singularShare * length * spacing,
      ),
    step(i, dt) {
      const start: Parcel = {
        velocity: userVelocity(i.startVelocity),
        internalEnergy: speed ** 2 * i.startEnergy,
        time: timeAt(dt),
        position: place(i.position, dt),
        density: densityUnit(units, model.dimension) * widen(i.startDensity),
      };
      const duration = timeUnit(units) * dt;
      const parcel = { ...start, ...stages.before(start, duration) };
      return {
        before: inward(parcel),
        work: (position, velocity) => ({
          before: stages.workBefore(start.position, start.velocity, duration) / speed ** 2,
          after:
            stages.workAfter(place(position, 0), userVelocity(velocity), duration) / speed ** 2,
        }),
        after: (flow, position) =>
          inward(stages.after(parcel, outward(flow), place(position, 0), duration)),
      };
    },
  };
}
