/** Sources work in the user's units and frame; particles do not. This goes between them. */
import { integrators } from '../physics/integrators/index.ts';
import { widen } from '../physics/precision.ts';
import { callingHost } from '../physics/sources/custom.ts';
import type { HostSource } from '../physics/sources/custom.ts';
import { sources } from '../physics/sources/index.ts';
import type { Parcel, SourceTerms } from '../physics/sources/source.ts';
import { gravityAt, sourceStages } from '../physics/sources/update.ts';
import type { Motion } from '../physics/sources/update.ts';
import { add, addScaled, scale, subtract, zeros } from '../physics/vector.ts';
import type { Vector } from '../physics/vector.ts';
import type { Model, SourceConfig } from './model.ts';
import type { Particle } from './particle.ts';
import type { Control } from './tables.ts';
import { densityUnit, timeUnit } from './units.ts';

export const sourceTermsOf = (config?: SourceConfig): SourceTerms[] =>
  config ? config.names.map((name) => sources[name].terms(config.values, config.centre)) : [];

/** The sources acting on one particle over its step, which began dt ago. */
export interface SourceStep {
  /** The particle once the part that comes before the flow has acted. */
  before: Motion;
  /** The particle now, given the change by the flow and where it has got to. */
  after(flow: Motion, position: Vector): Motion;
}

export interface Sources {
  hasDrag: boolean;
  step(i: Particle, dt: number): SourceStep;
  gravity(position: Vector): Vector;
}

const withoutSources: Sources = {
  hasDrag: false,
  gravity: (position) => zeros(position.length),
  step: (i) => ({
    before: { velocity: i.startVelocity, internalEnergy: i.startEnergy },
    after: (flow) => ({
      velocity: add(i.startVelocity, flow.velocity),
      internalEnergy: i.startEnergy + flow.internalEnergy,
    }),
  }),
};

export function sourcesOf(model: Model, control: Control, host: HostSource[]): Sources {
  if (!model.sources) return withoutSources;
  const { units, origin, centre, integrator, splitting } = model.sources;
  const { length, speed } = units;
  const terms = sourceTermsOf(model.sources);
  const stages = sourceStages(terms, host.map(callingHost), integrators[integrator], splitting);

  const place = (position: Vector, ago: number): Vector =>
    addScaled(add(position, control.frameShift), -ago, control.frameVelocity).map((x, k) => {
      const user = origin[k] + length * x;
      if (model.boundaries[k][0] !== 'periodic') return user;
      const period = length * control.period[k];
      return user - period * Math.round((user - centre[k]) / period);
    });
  const outward = (change: Motion): Motion => ({
    velocity: scale(speed, change.velocity),
    internalEnergy: speed ** 2 * change.internalEnergy,
  });
  const inward = ({ velocity, internalEnergy }: Motion): Motion => ({
    velocity: subtract(scale(1 / speed, velocity), control.frameVelocity),
    internalEnergy: internalEnergy / speed ** 2,
  });

  return {
    hasDrag: terms.some((term) => term.relaxVelocity !== undefined),
    gravity: (position) => scale(length / speed ** 2, gravityAt(terms, place(position, 0))),
    step(i, dt) {
      const velocity = add(i.startVelocity, control.frameVelocity);
      const start: Parcel = {
        ...outward({ velocity, internalEnergy: i.startEnergy }),
        time: control.cycleStart + timeUnit(units) * (control.now * control.cycle - dt),
        position: place(i.position, dt),
        density: densityUnit(units, model.dimension) * widen(i.startDensity),
      };
      const duration = timeUnit(units) * dt;
      const parcel = { ...start, ...stages.before(start, duration) };
      return {
        before: inward(parcel),
        after: (flow, position) =>
          inward(stages.after(parcel, outward(flow), place(position, 0), duration)),
      };
    },
  };
}
