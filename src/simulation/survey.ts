/** Ranges and totals of a state, found without a solver. */
import type { State } from '../core/state.ts';
import { pressureFactor } from '../physics/gas.ts';
import { countOf, fieldsOf } from './check-state.ts';
import { axisNames } from './messages.ts';

export interface Range {
  min: number;
  mean: number;
  max: number;
}

export interface Survey {
  count: number;
  /** By field and component, over the finite values. */
  ranges: Record<string, Range>;
  /** The thermal energy is left out where it takes a kernel's density to find it. */
  totals: { mass: number; momentum: number[]; kinetic: number; thermal?: number; energy?: number };
}

export function surveyOf(state: State): Survey {
  const axes = axisNames.slice(0, state.dimension);
  const ranges = fieldsOf(state).flatMap(({ name, values, width }) =>
    width === 1
      ? [[name, rangeOf(values, 0, 1)]]
      : axes.map((label, axis) => [`${name} ${label}`, rangeOf(values, axis, 3)]),
  );
  return { count: countOf(state), ranges: Object.fromEntries(ranges), totals: totalsOf(state) };
}

function rangeOf(values: Float64Array, first: number, stride: number): Range {
  let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
  for (let index = first; index < values.length; index += stride) {
    if (!Number.isFinite(values[index])) continue;
    min = Math.min(min, values[index]);
    max = Math.max(max, values[index]);
    sum += values[index];
    count++;
  }
  return { min, mean: sum / count, max };
}

function totalsOf(state: State): Survey['totals'] {
  const count = countOf(state);
  const sum = (term: (row: number) => number): number => {
    let total = 0;
    for (let row = 0; row < count; row++) total += term(row);
    return total;
  };
  const axes = [0, 1, 2].slice(0, state.dimension);
  const cellVolume = axes.reduce((volume, axis) => volume * state.box.size[axis], 1) / count;
  const massOf = (row: number): number =>
    state.kind === 'mesh' ? state.density[row] * cellVolume : state.mass[row];
  const moment = (axis: number, power: number): number =>
    sum((row) => massOf(row) * state.velocity[3 * row + axis] ** power);

  const kinetic = axes.reduce((total, axis) => total + moment(axis, 2) / 2, 0);
  const totals = { mass: sum(massOf), momentum: axes.map((axis) => moment(axis, 1)), kinetic };
  let thermal: number;
  if (state.kind === 'mesh') {
    thermal =
      (sum((row) => state.pressure[row]) * cellVolume) /
      pressureFactor({ gamma: state.gamma ?? 5 / 3 });
  } else {
    const { internalEnergy } = state;
    if (!internalEnergy) return totals;
    thermal = sum((row) => massOf(row) * internalEnergy[row]);
  }
  return { ...totals, thermal, energy: kinetic + thermal };
}
