/** The gas's own gravity, by a fast multipole method. It kicks before and after the flow. */
import { softeningSlope, supportPerSoftening } from '../../../physics/softening.ts';
import { add, addScaled, norm, subtract } from '../../../physics/vector.ts';
import { conservedIn } from '../../base/conserved.ts';
import { activeIn } from '../../base/loops.ts';
import type { Model } from '../../base/model.ts';
import type { Context, Module, ModuleEntry, NeighbourPass, Run } from '../../base/module.ts';
import { gravity, selfPotential, type State } from '../../base/particle.ts';
import type { Kick } from '../../base/stepping.ts';
import { counter } from '../../base/tables.ts';
import { mapValues, type Values } from '../../fields/field.ts';
import { minus, plus, type Quantities } from '../../fields/quantities.ts';
import { forcePasses } from './forces.ts';
import { momentPasses } from './moments.ts';
import {
  adaptiveFields,
  fields,
  gravityControl,
  leafLevelOf,
  tables,
  walkLists,
} from './tables.ts';
import type { Gravitating, GravityOptions } from './tables.ts';

/** Δt² = this · ε / |g| */
const stepAccuracy = 0.05;
/** The tree's units of length in a period of the box positions. */
const unitsPerPeriod = 2 ** 13;

/** ζ_i = m_i Σ m_j χ / (H Σ r W′), with the particle itself. It is 0 if H is at its cap. */
const softeningPass = ({ smoothing }: Model): NeighbourPass<Gravitating> => ({
  name: 'softening',
  run(i, neighbours) {
    let [masses, slopes] = [i.mass * softeningSlope(0), 0];
    for (const { j, r } of neighbours()) {
      const q = r * i.inverseSupport;
      [masses, slopes] = [masses + j.mass * softeningSlope(q), slopes + q * smoothing.dw(q)];
    }
    const isCapped = i.weight < 0.999 * smoothing.targetWeight * i.neighbourFactor;
    i.softeningTerm =
      slopes < 0 && !isCapped ? (i.mass * masses * i.inverseSupport ** 2) / slopes : 0;
  },
});

function kick(
  i: Gravitating,
  start: State,
  dt: number,
  context: Context,
  predicting: boolean,
): Kick {
  const before = { ...start, velocity: addScaled(start.velocity, 0.5 * dt, i.selfGravity) };
  const kicked = (state: State): State => ({
    ...state,
    velocity: addScaled(state.velocity, 0.5 * dt, predicting ? i.selfGravity : i.newSelfGravity),
  });
  const gain = (from: State, to: State): Quantities =>
    minus(conservedIn(context, to), conservedIn(context, from));
  return {
    before: { velocity: before.velocity },
    after: (change) => ({ velocity: kicked(plus(before, change)).velocity }),
    internalGain: (flow) =>
      plus(gain(start, before), gain(plus(before, flow), kicked(plus(before, flow)))),
  };
}

function findGravity(run: Run<Gravitating>): void {
  const { memory, engine } = run;
  const leafLevel = leafLevelOf(run.shape.cellCount);
  const perTreeLength = unitsPerPeriod / Math.max(...run.controlValue('period'));
  const control = run.control.bind(run)<Values<typeof gravityControl>>;
  control({ leafLevel, firstLeaf: 2 ** leafLevel, perTreeLength });
  run.overBlocks('momentsInBlocks');
  engine.run('momentsAboveBlocks', 1);
  for (;;) {
    memory.column('counters').set(counter.scratchFull, 0);
    control({ walkCapacity: memory.rows('deferred') });
    run.overTasks('gravity');
    if (!memory.column('counters').at(counter.scratchFull)) break;
    // The neighbour lists and the moments are still in use.
    memory.resize(
      mapValues(walkLists, (_, table) => 4 * memory.rows(table)),
      true,
    );
  }
  run.overTasks('updateGravity');
}

function create(options: GravityOptions, model: Model): Module<Gravitating> {
  const isAdaptive = options.inverseSupport === undefined;
  return {
    fields: { ...fields, ...(isAdaptive && adaptiveFields), gravity, selfPotential },
    tables,
    extensions: { control: gravityControl },

    kick,
    gravity: (i) => i.selfGravity,
    neighbourPasses: isAdaptive ? [softeningPass(model)] : [],
    endStep(i) {
      i.selfGravity = i.newSelfGravity;
    },
    stepLimit(i) {
      const softening = 1 / (supportPerSoftening * (options.inverseSupport ?? i.inverseSupport));
      return Math.sqrt((stepAccuracy * softening) / norm(i.newSelfGravity));
    },
    passes(context) {
      const own = { ...context, options } as Parameters<typeof forcePasses>[0];
      return {
        ...momentPasses(own),
        ...forcePasses(own),
        updateGravity(task) {
          for (const [i] of activeIn(context, task)) {
            i.gravity = add(i.gravity, subtract(i.newSelfGravity, i.selfGravity));
          }
        },
      };
    },

    afterNeighbourPasses: findGravity,
    // The first evaluation had no accelerations by which to judge its errors.
    prepare: (_, reevaluate) => reevaluate(),
  };
}

export const selfGravity: ModuleEntry<GravityOptions, Gravitating> = {
  configure({ selfGravity: given }, { length, mass, speed }) {
    if (!given) return undefined;
    const { G, softening, tolerance } = given;
    return {
      G: (G * mass) / (length * speed ** 2),
      ...(softening && { inverseSupport: length / (supportPerSoftening * softening) }),
      tolerance,
      hasGravity: true,
      hasSelfGravity: true,
    };
  },
  create,
};
