/** What the host reads out: the particles as they are now, and their totals. */
import { lanes } from '../../engine/lanes.ts';
import { pressureOf } from '../../physics/gas.ts';
import { widen } from '../../physics/precision.ts';
import { add, cross, normSquared, scale } from '../../physics/vector.ts';
import { elapsedOf, type Context, type Passes } from '../context.ts';
import { roles } from '../particle.ts';
import { addBudget, budgetOf, withEnergy } from './budget.ts';
import type { Motion } from './motion.ts';

export function reportPasses(context: Context, motion: Motion): Passes {
  const { model, scheme, store, control, sources } = context;
  const { particles } = store;
  const rowsOf = (block: number): Generator<number> =>
    lanes(block * control.blockSize, Math.min((block + 1) * control.blockSize, control.count));

  /** With one step for all, the host only ever looks between steps. */
  const presentOf: Motion['predicted'] = (i) =>
    model.individualSteps
      ? motion.predicted(i)
      : {
          ...{ position: i.position, velocity: i.startVelocity, tracers: i.tracers },
          ...{ mass: i.startMass, energy: i.startEnergy },
        };

  return {
    report(block) {
      for (const row of rowsOf(block)) {
        const [i, out] = [particles[row], store.reported[row - block * control.blockSize]];
        const { position, velocity, mass, energy, tracers } = presentOf(i);
        const expansion = model.individualSteps ? motion.expansion(i) : 1;
        const density = widen(i.startDensity) / expansion ** model.dimension;
        [out.position, out.velocity, out.mass, out.tracers] = [position, velocity, mass, tracers];
        [out.internalEnergy, out.density, out.supportRadius] = [energy, density, i.support];
        const pressure = pressureOf(model.gas, density, energy);
        out.pressure = scheme.smoothedPressure?.(i, pressure) ?? pressure;
      }
    },

    totals(block) {
      const tally = store.tallies[block];
      for (const row of rowsOf(block)) {
        const i = particles[row];
        // Amounts on their way to a particle count, so that what pairs conserve holds at any time.
        if (model.individualSteps && i.role < roles.ghost)
          addBudget(tally, 'total', scheme.budget(i, i.gained));
        if (i.role < roles.inflowing) {
          const { position, velocity, mass, energy } = presentOf(i);
          const owed = model.individualSteps ? scheme.budget(i, i.gained)[0] : 0;
          const potential = (i.startMass + owed) * sources.potential(position);
          // So does the work done on it since its step began.
          const work = model.individualSteps
            ? i.startMass *
              (sources.potential(i.position, elapsedOf(context, i)) - sources.potential(position))
            : 0;
          addBudget(
            tally,
            'total',
            withEnergy(budgetOf(i.startMass, i.startVelocity, i.startEnergy), work),
          );
          tally.potential += potential;
          const moving = add(velocity, control.frameVelocity);
          tally.kinetic += 0.5 * mass * normSquared(moving);
          tally.thermal += mass * energy;
          const arm = add(position, control.frameShift).map((x, k) => {
            const offset = x - 0.5 * (control.low[k] + control.high[k]);
            const wraps = model.boundaries[k][0] === 'periodic';
            return wraps
              ? offset - control.period[k] * Math.round(offset / control.period[k])
              : offset;
          });
          addBudget(tally, 'spin', scale(mass, cross(arm, moving)));
        }
      }
    },
  };
}
