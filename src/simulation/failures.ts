/** Signs that a run has broken down, and the particle or cell to blame. */
import { RunError } from '../core/errors.ts';
import type { Totals } from '../core/solver.ts';
import type { State } from '../core/state.ts';
import { gatherText, waitForAll, type Ranks } from '../engine/ranks.ts';
import { soundSpeedOf } from '../physics/gas.ts';
import { countOf, fieldsOf, nameRow } from './check-state.ts';
import { shortNumber } from './messages.ts';

export function requireFiniteState(state: State): void {
  for (const { name, values, width } of fieldsOf(state)) {
    for (let index = 0; index < values.length; index++) {
      if (Number.isFinite(values[index])) continue;
      const owner = nameRow(state, Math.floor(index / width));
      throw new RunError(
        `At t = ${shortNumber(state.time)}, ${owner} has ${name} = ${values[index]}. Try a smaller ccfl, or precision = double.`,
      );
    }
  }
}

/** The totals are cheap, and any value that is not finite spoils them. */
export function requireFiniteTotals(totals: Totals, stateNow: () => State, ranks: Ranks): void {
  if ([totals.mass, totals.energy, ...totals.momentum].every(Number.isFinite)) return;
  const state = stateNow();
  requireFiniteState(state);
  // Another rank may have the particle to name.
  waitForAll(ranks);
  throw new RunError(
    `At t = ${shortNumber(state.time)}, the total mass, momentum or energy is not finite.`,
  );
}

/** Watches for a time step that has shrunk so far that the run would never end. */
export class StepWatch {
  /** At this share of the time already covered, going as far again takes 10⁸ steps. */
  static readonly stallShare = 1e-8;
  /** A brief dip is no collapse. */
  static readonly patience = 100;
  #stalledSteps = 0;

  hasCollapsed(dt: number, elapsed: number): boolean {
    this.#stalledSteps = dt > StepWatch.stallShare * elapsed ? 0 : this.#stalledSteps + 1;
    return !(dt > 0) || this.#stalledSteps >= StepWatch.patience;
  }
}

export function collapseError(dt: number, state: State, dtMin: number, ranks: Ranks): RunError {
  const size = dt < dtMin ? `is below dt_min = ${dtMin}` : 'has collapsed';
  return new RunError(
    `At t = ${shortNumber(state.time)}, the time step of ${shortNumber(dt)} ${size}. ` +
      `Signals cross ${nameQuickest(state, ranks)} soonest: look at the gas there.`,
  );
}

/** The particle or cell with the shortest crossing time, at the sound speed plus its own speed. */
function nameQuickest(state: State, ranks: Ranks): string {
  const gas = { gamma: state.gamma ?? 1 };
  let [quickest, highestRate] = [0, 0];
  for (let row = 0; row < countOf(state); row++) {
    const sound = soundSpeedOf(gas, state.density?.[row] ?? 1, state.pressure?.[row] ?? 0);
    const speed = Math.hypot(...state.velocity.subarray(3 * row, 3 * row + 3));
    const length = state.kind === 'particles' ? (state.supportRadius?.[row] ?? 1) : 1;
    const rate = (sound + speed) / length;
    if (rate > highestRate) [quickest, highestRate] = [row, rate];
  }
  const rates = ranks.gather([highestRate]);
  return gatherText(ranks, nameRow(state, quickest))[rates.indexOf(Math.max(...rates))];
}
