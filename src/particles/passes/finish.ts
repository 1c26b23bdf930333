/** Ends the step of each active particle, books what did not come from its neighbours, and looks ahead. */
import { isIsothermal } from '../../physics/gas.ts';
import { widen } from '../../physics/precision.ts';
import { add, norm, scale, subtract, sum } from '../../physics/vector.ts';
import { watchEnds } from '../boundaries/crossing.ts';
import { endsOfKind } from '../boundaries/ends.ts';
import { activeIn, elapsedOf } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle, Tally } from '../particle.ts';
import { addBudget, budgetOf, raise } from './budget.ts';
import type { Motion } from './motion.ts';
import { stableStepOf } from './time-steps.ts';

export function finishPasses(context: Context, motion: Motion): Passes {
  const { model, scheme, store, control } = context;
  const { individualSteps } = model;
  const hasWalls = endsOfKind(model, 'reflective').length > 0;
  const alwaysBooks = model.sources !== undefined || isIsothermal(model.gas) || hasWalls;

  function finish(i: Particle, row: number, tally: Tally): void {
    const dt = elapsedOf(context, i);
    const amounts = individualSteps ? i.gained : scale(0.5 * dt, add(i.rate, i.newRate));
    const {
      position,
      velocity,
      mass,
      tracers,
      flow,
      before,
      energy: reached,
    } = motion.advanced(i, amounts);
    const isFree = !model.holds || i.role === roles.free;
    const energy = isFree ? scheme.safeEnergy(i, reached, flow, dt, tally) : reached;

    if (alwaysBooks || !isFree || energy !== reached) {
      // A held particle throws away what its neighbours give it.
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
      addBudget(
        tally,
        'booked',
        isFree ? subtract(change, byFlow) : scale(-1, scheme.budget(i, amounts)),
      );
    }

    // A particle that has gone wrong keeps its last good state, for the snapshot.
    if (Number.isFinite(sum([energy, ...velocity, ...position, ...i.newRate])) && mass > 0) {
      [i.position, i.startVelocity, i.startMass] = [position, velocity, mass];
      [i.startEnergy, i.tracers, i.startDensity, i.rate] = [energy, tracers, i.density, i.newRate];
    } else raise(tally, 'broken', widen(row) + 1);

    scheme.finish?.(i);
    if (individualSteps) {
      [i.gained, i.prepaid] = [i.prepaid, i.prepaid.map(() => 0)];
      i.start = control.nextNow;
    } else {
      i.stableStep = stableStepOf(context, i, i.newRate);
      raise(tally, 'inverseStep', 1 / i.stableStep);
    }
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
