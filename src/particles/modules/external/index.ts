/** External forces, heating and cooling: those of the table of sources, and the user's own. */
import { RunError } from '../../../core/errors.ts';
import { sourceBoxOf, type SolverSettings } from '../../../core/settings.ts';
import { integrators } from '../../../physics/integrators/index.ts';
import { narrow, widen } from '../../../physics/precision.ts';
import { chooseSources, termsOf, type ChosenSources } from '../../../physics/sources/chosen.ts';
import { callingHost } from '../../../physics/sources/custom.ts';
import { orbitFrequency } from '../../../physics/sources/orbit-step.ts';
import { gravityAt, potentialAt, sourceStages } from '../../../physics/sources/update.ts';
import { add, scale, zeros, type Vector } from '../../../physics/vector.ts';
import { idMarkedIn } from '../../base/culprits.ts';
import { isFree } from '../../base/loops.ts';
import type { Model } from '../../base/model.ts';
import type { Context, Module, ModuleEntry, Run } from '../../base/module.ts';
import { gravity } from '../../base/particle.ts';
import { double, raise, type Store, type Tally } from '../../base/tables.ts';
import { scalarField } from '../../fields/field.ts';
import { timeUnit } from '../../fields/units.ts';
import { smoothingLengthOf } from '../../time/criteria.ts';
import { driftOf } from '../../time/kick-drift.ts';
import type { GasParticle } from '../gas.ts';
import { withExactWork } from './exact-work.ts';
import { userView, type SourceFrame } from './frame.ts';

type Options = Pick<SolverSettings, 'integrator' | 'splitting' | 'eos'> & {
  chosen: ChosenSources;
  frame: SourceFrame;
};
type Marks = { singular: number };

/** Of the spacing of the gas. Orbits inside it are far below the resolution, and never let a run end. */
const singularShare = 0.01;

function create(options: Options, model: Model): Module<GasParticle> {
  const { chosen, frame, integrator, splitting } = options;
  const { length, speed } = frame;
  const terms = termsOf(chosen);
  const potentials = terms.flatMap(({ potential }) => potential ?? []);
  const singularities = potentials.filter(({ singularity }) => singularity !== undefined);
  const hasDrag = terms.some((term) => term.relaxVelocity !== undefined);
  const hasGravity = terms.some((term) => term.gravity !== undefined);
  // Only then is the work of a potential known to second order.
  const keepsEnergy = hasGravity && !hasDrag && splitting === 'STRANG' && model.motion === 'moving';
  const pullAt = (position: Vector, context: Context): Vector =>
    scale(length / speed ** 2, gravityAt(terms, userView(frame, context).position(position)));
  const fillTable = ({ memory }: Run): void =>
    memory.column('tabulated').data.set(chosen.tabulated.flat());

  return {
    tables: {
      tabulated: { fields: { value: double }, rows: () => chosen.tabulated.flat().length },
    },
    // A rank that resumes with no particles has none to initialise, and gets some in a rebuild.
    initialise: fillTable,
    forgetCells: fillTable,
    fields: model.hasGravity ? { gravity } : {},
    tallies: { singular: scalarField() },
    potential: (position, ago, context) =>
      potentialAt(terms, userView(frame, context).position(position, ago)) / speed ** 2,
    gravity: (_, position, context) => pullAt(position, context),

    kick(i, state, dt, context) {
      const [user, duration] = [userView(frame, context), timeUnit(frame) * dt];
      const custom = context.host.map(callingHost);
      const { tabulated } = context.store as Store & { tabulated: number[] };
      const stages = sourceStages(
        termsOf(chosen, tabulated),
        custom,
        integrators[integrator],
        splitting,
      );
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
      const frequency = orbitFrequency(potentials, x, v, spacing);
      return isFree(context, i) ? 1 / narrow(timeUnit(frame) * frequency) : Infinity;
    },

    endStep(i, { row, tally }, context) {
      const x = userView(frame, context).position(i.start.position);
      const spacing = length * smoothingLengthOf(context, i);
      const isAtOne = singularities.some(
        ({ tide }) => tide!(x, spacing, zeros(model.dimension)).length < singularShare * spacing,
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
    const chosen = chooseSources(sources, sourceValues, frame.box);
    const terms = termsOf(chosen);
    return {
      ...{ chosen, integrator, splitting, eos, frame },
      hasGravity: terms.some((term) => term.gravity !== undefined),
      hasHeatSources:
        customSources.length > 0 || terms.some((term) => term.relaxEnergy !== undefined),
    };
  },
  create,
};
