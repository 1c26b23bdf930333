/** Brings what neighbours read up to the present, for all cells or only for those that are needed. */
import { any, lanes } from '../../engine/lanes.ts';
import { pressureOf } from '../../physics/gas.ts';
import { narrow } from '../../physics/precision.ts';
import { cellSize } from '../cells/shape.ts';
import { cellsIn, elapsedOf, isDue } from '../context.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import { hasPassive } from '../tables.ts';
import type { Motion } from './motion.ts';

export interface Prediction {
  passes: Passes;
  /** Predicts a sleeping cell, if that has not been done in this step. */
  wake(cell: number): void;
}

/** `lazy` leaves sleeping cells alone until a search comes by. */
export function predictionOf(context: Context, motion: Motion, lazy: boolean): Prediction {
  const { model, store, control } = context;
  const { particles, stamps } = store;

  function predictRows(first: number, end: number): void {
    for (const row of lanes(first, end)) {
      const i = particles[row];
      const predict = (): void => {
        motion.show(i, motion.predicted(i));
        [i.guess, i.newRate] = [i.support * motion.expansion(i), i.rate.map(() => 0)];
        if (hasPassive(model)) i.reach = isDue(context, i) ? 0 : i.support;
        if (!model.individualSteps) return;
        const overdue = narrow((i.end - control.now) * control.cycle);
        [i.elapsed, i.overdue, i.remaining] = [elapsedOf(context, i), overdue, overdue];
        i.startPressure = pressureOf(model.gas, i.startDensity, narrow(i.startEnergy));
      };
      if (!model.ghosts || i.role < roles.ghost) predict();
    }
  }

  return {
    // Two threads may both predict a cell. They write the same numbers.
    wake(cell) {
      if (lazy && Atomics.load(stamps, cell) !== control.stamp) {
        predictRows(cell * cellSize, Math.min((cell + 1) * cellSize, control.count));
        Atomics.store(stamps, cell, control.stamp);
      }
    },
    passes: {
      predict(block) {
        for (const [cell, first, end] of cellsIn(context, block)) {
          if (!lazy || any(store.cells[cell].wake <= control.now + control.everyone)) {
            predictRows(first, end);
            stamps[cell] = control.stamp;
          }
        }
      },
    },
  };
}
