/** Ends the step of each active particle, books what did not come from its neighbours, and looks ahead. */
import { isIsothermal } from '../../physics/gas.ts';
import { widen } from '../../physics/precision.ts';
import { add, norm, scale, subtract, sum, type Vector } from '../../physics/vector.ts';
import { watchEnds } from '../boundaries/crossing.ts';
import { endsOfKind } from '../boundaries/ends.ts';
import { activeIn, elapsedOf, isFree } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle, Tally } from '../particle.ts';
import { addBudget, budgetOf, raise, withEnergy } from './budget.ts';
import { dualEnergy } from './dual-energy.ts';
import { withExactWork } from './exact-work.ts';
import { amountsOf, type Ended, type Motion } from './motion.ts';
import { stableStepOf } from './time-steps.ts';

export function finishPasses(context: Context, motion: Motion): Passes {
  const { model, scheme, store, control, sources } = context;
  const { individualSteps } = model;
  const hasWalls = endsOfKind(model, 'reflective').length > 0;
  const isForced = model.sources !== undefined || isIsothermal(model.gas) || hasWalls;

  /** What a free particle's step has added to the totals, beyond its neighbours and potentials. */
  function gainOf(i: Particle, { mass, velocity, energy, flow, before, work }: Ended): Vector {
    const byFlow = subtract(
      budgetOf(
        i.startMass + flow.mass,
        add(before.velocity, flow.velocity),
        before.internalEnergy + flow.energy,
      ),
      budgetOf(i.startMass, before.velocity, before.internalEnergy),
    );
    const change = subtract(
      budgetOf(mass, velocity, energy),
      budgetOf(i.startMass, i.startVelocity, i.startEnergy),
    );
    return withEnergy(subtract(change, byFlow), -(i.startMass * work.before + mass * work.after));
  }

  /** A held particle throws away what its neighbours give it, and is carried through the potential. */
  function heldGainOf(i: Particle, amounts: Vector, position: Vector, dt: number): Vector {
    const rise = sources.potential(position) - sources.potential(i.position, dt);
    return withEnergy(
      scale(-1, scheme.budget(i, amounts)),
      i.role === roles.held ? i.startMass * rise : 0,
    );
  }

  function finish(i: Particle, row: number, tally: Tally): void {
    const dt = elapsedOf(context, i);
    const amounts = amountsOf(context, i);
    const free = isFree(context, i);
    const kicked = motion.advanced(i, amounts);
    const ended = free ? withExactWork(context, i, kicked, dt) : kicked;
    const { position, velocity, mass, tracers } = ended;
    const energy = free ? dualEnergy(context, i, ended, dt, tally) : ended.energy;
    const lent = mass * (energy - ended.energy);
    tally.fallbackEnergy += lent;
    if (!free) addBudget(tally, 'booked', heldGainOf(i, amounts, position, dt));
    else if (isForced) addBudget(tally, 'booked', gainOf(i, ended));

    // A particle that has gone wrong keeps its last good state, for the snapshot.
    if (Number.isFinite(sum([energy, ...velocity, ...position, ...i.newRate])) && mass > 0) {
      [i.position, i.startVelocity, i.startMass] = [position, velocity, mass];
      [i.startEnergy, i.tracers, i.startDensity, i.rate] = [energy, tracers, i.density, i.newRate];
      i.energyDebt += lent;
    } else raise(tally, 'broken', widen(row) + 1);

    scheme.finish?.(i, tally);
    if (individualSteps) {
      [i.gained, i.prepaid] = [i.prepaid, i.prepaid.map(() => 0)];
      i.start = control.nextNow;
    } else {
      i.stableStep = stableStepOf(context, i, i.newRate, position);
      raise(tally, 'inverseStep', 1 / i.stableStep);
    }
    const h = i.support / model.smoothing.supportRatio;
    if (free && sources.isAtSingularity(position, h)) raise(tally, 'singular', widen(row) + 1);
    raise(tally, 'speed', norm(i.velocity));
    raise(tally, 'inverseSupport', i.inverseSupport);
    watchEnds(context, i, dt, tally);
  }

  return {
    finish(place) {
      for (const [i, row] of activeIn(context, store.agenda[place])) {
        finish(i, row, store.tallies[place]);
      }
    },
  };
}
