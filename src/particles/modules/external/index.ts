/** External forces, heating and cooling: those of the table of sources, and the user's own. */
import { RunError } from '../../../core/errors.ts';
import { sourceBoxOf, type SolverSettings } from '../../../core/settings.ts';
import { integrators } from '../../../physics/integrators/index.ts';
import { narrow, widen } from '../../../physics/precision.ts';
import { callingHost } from '../../../physics/sources/custom.ts';
import { sources } from '../../../physics/sources/index.ts';
import { orbitFrequency } from '../../../physics/sources/orbit-step.ts';
import type { SourceTerms } from '../../../physics/sources/source.ts';
import { gravityAt, potentialAt, sourceStages } from '../../../physics/sources/update.ts';
import { add, scale, zeros, type Vector } from '../../../physics/vector.ts';
import { idMarkedIn } from '../../base/culprits.ts';
import { isFree } from '../../base/loops.ts';
import type { Model } from '../../base/model.ts';
import type { Context, Module, ModuleEntry } from '../../base/module.ts';
import { gravity } from '../../base/particle.ts';
import { raise, type Tally } from '../../base/tables.ts';
import { scalarField } from '../../fields/field.ts';
import { timeUnit } from '../../fields/units.ts';
import { smoothingLengthOf } from '../../time/criteria.ts';
import { driftOf } from '../../time/kick-drift.ts';
import type { GasParticle } from '../gas.ts';
import { withExactWork } from './exact-work.ts';
import { userView, type SourceFrame } from './frame.ts';

type Options = Pick<
  SolverSettings,
  'sources' | 'sourceValues' | 'integrator' | 'splitting' | 'eos'
> & {
  frame: SourceFrame;
};
type Marks = { singular: number };

/** Of the spacing of the gas. Orbits inside it are far below the resolution, and never let a run end. */
const singularShare = 0.01;

const termsOf = (options: Options): SourceTerms[] =>
  options.sources.map((name) => sources[name].terms(options.sourceValues, options.frame.box));

function create(options: Options, model: Model): Module<GasParticle> {
  const { frame, integrator, splitting } = options;
  const { length, speed } = frame;
  const terms = termsOf(options);
  const potentials = terms.flatMap(({ potential }) => potential ?? []);
  const singularities = potentials.filter(({ singularity }) => singularity !== undefined);
  const hasDrag = terms.some((term) => term.relaxVelocity !== undefined);
  // Only then is the work of a potential known to second order.
  const keepsEnergy =
    model.hasGravity && !hasDrag && splitting === 'STRANG' && model.motion === 'moving';
  const pullAt = (position: Vector, context: Context): Vector =>
    scale(length / speed ** 2, gravityAt(terms, userView(frame, context).position(position)));

  return {
    fields: model.hasGravity ? { gravity } : {},
    tallies: { singular: scalarField() },
    potential: (position, ago, context) =>
      potentialAt(terms, userView(frame, context).position(position, ago)) / speed ** 2,
    predict(i, { state }, context) {
      if (model.hasGravity) i.gravity = pullAt(state.position, context);
    },

    kick(i, state, dt, context) {
      const [user, duration] = [userView(frame, context), timeUnit(frame) * dt];
      const custom = context.host.map(callingHost);
      const stages = sourceStages(terms, custom, integrators[integrator], splitting);
      const start = user.parcel(state, i.startDensity, dt);
      const parcel = { ...start, ...stages.before(start, duration) };
      return {
        before: user.state(parcel),
        after: (change, x) =>
          user.state(stages.after(parcel, user.change(change), user.position(x), duration)),
        work: (x, v) => ({
          before: stages.workBefore(start.position, start.velocity, duration) / speed ** 2,
          after: stages.workAfter(user.position(x), user.velocity(v), duration) / speed ** 2,
        }),
        isStiff: hasDrag,
      };
    },
    correctStep(i, ended, dt, context) {
      if (!keepsEnergy) return ended;
      const pull = pullAt(ended.state.position, context);
      return withExactWork(context, i, ended, {
        dt,
        pull,
        takesHeat: options.eos !== 'isothermal',
      });
    },

    acceleration(i, position, context) {
      const now = { ...i.start, position, velocity: i.velocity };
      const parcel = userView(frame, context).parcel(now, i.density, 0);
      const pulls = context.host.map((source) => callingHost(source)(parcel).acceleration);
      return scale(length / speed ** 2, pulls.reduce(add, zeros(model.dimension)));
    },
    /** The step must follow an orbit. */
    stepLimit(i, position, _, context) {
      const user = userView(frame, context);
      const [x, v] = [user.position(position), user.velocity(driftOf(context, i, i.velocity))];
      const spacing = length * smoothingLengthOf(context, i);
      const frequencies = potentials.map(({ tide, gravity, value }) =>
        tide ? orbitFrequency(tide(x, spacing), v, gravity(x), value(x)) : 0,
      );
      return isFree(context, i)
        ? 1 / narrow(timeUnit(frame) * Math.max(0, ...frequencies))
        : Infinity;
    },

    endStep(i, { row, tally }, context) {
      const x = userView(frame, context).position(i.start.position);
      const spacing = length * smoothingLengthOf(context, i);
      const isAtOne = singularities.some(
        ({ tide }) => tide!(x, spacing).length < singularShare * spacing,
      );
      if (isFree(context, i) && isAtOne) raise(tally as Tally & Marks, 'singular', widen(row) + 1);
    },
    afterStep(run, time) {
      const what = singularities[0]?.singularity;
      const id = what && idMarkedIn(run, run.tallies.of<Marks>().singular);
      if (id) throw new RunError(`At t = ${time}, particle ID ${id} has reached ${what}`);
    },
  };
}

export const external: ModuleEntry<Options, GasParticle> = {
  configure(settings, { dimension, length, mass, speed, origin, box }) {
    const { sourceValues, integrator, splitting, eos, customSources } = settings;
    const sources = settings.sources.filter((name) => name !== 'NONE');
    if (sources.length + customSources.length === 0) return undefined;
    const frame = {
      dimension,
      length,
      mass,
      speed,
      origin,
      box: sourceBoxOf(box, settings.boundaries),
    };
    const options = { sources, sourceValues, integrator, splitting, eos, frame };
    const terms = termsOf(options);
    return {
      ...options,
      hasGravity: terms.some((term) => term.gravity !== undefined),
      hasHeatSources:
        customSources.length > 0 || terms.some((term) => term.relaxEnergy !== undefined),
    };
  },
  create,
};
