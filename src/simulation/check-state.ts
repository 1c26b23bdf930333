/** Checks on the values of the gas, wherever it came from. */
import { InputError } from '../core/errors.ts';
import type { Mesh, Particles, State } from '../core/state.ts';
import { alone, sumOverRanks } from '../engine/ranks.ts';
import { axisNames, counted, quoted } from './messages.ts';

interface Rule {
  /** Completes "it must be …". */
  phrase: string;
  holds(value: number): boolean;
}

const finite: Rule = { phrase: 'finite', holds: Number.isFinite };
const positive: Rule = { phrase: 'positive and finite', holds: (x) => x > 0 && x < Infinity };
const nonNegative: Rule = {
  phrase: 'finite and not negative',
  holds: (x) => x >= 0 && x < Infinity,
};

export interface StateField {
  name: string;
  values: Float64Array;
  /** Values per particle or cell. */
  width: 1 | 3;
  /** Absent if no solver reads the field. */
  rule?: Rule;
}

/** The fields of real numbers that `state` has. */
export function fieldsOf(state: State): StateField[] {
  const fields = state.kind === 'mesh' ? meshFields(state) : particleFields(state);
  return fields.filter((field): field is StateField => field.values !== undefined);
}

const meshFields = (mesh: Mesh): Partial<StateField>[] => [
  { name: 'density', values: mesh.density, width: 1, rule: nonNegative },
  { name: 'velocity', values: mesh.velocity, width: 3, rule: finite },
  { name: 'pressure', values: mesh.pressure, width: 1, rule: nonNegative },
];

const particleFields = (gas: Particles): Partial<StateField>[] => [
  { name: 'position', values: gas.position, width: 3, rule: finite },
  { name: 'velocity', values: gas.velocity, width: 3, rule: finite },
  { name: 'mass', values: gas.mass, width: 1, rule: positive },
  { name: 'internal energy', values: gas.internalEnergy, width: 1, rule: nonNegative },
  { name: 'pressure', values: gas.pressure, width: 1, rule: nonNegative },
  { name: 'entropy', values: gas.entropy, width: 1, rule: nonNegative },
  { name: 'density', values: gas.density, width: 1 },
  { name: 'support radius', values: gas.supportRadius, width: 1 },
  ...Object.entries(gas.tracers ?? {}).map(([name, values]) => ({
    name: `tracer ${name}`,
    values,
    width: 1 as const,
    rule: finite,
  })),
];

export const countOf = (state: State): number =>
  state.kind === 'mesh' ? state.cells[0] * state.cells[1] * state.cells[2] : state.count;

/** The number of values in an array of this shape. */
export const widthOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

/** Arrays that a program put together may not match. */
export function checkLengths(state: State): void {
  const count = countOf(state);
  const others = state.kind === 'particles' ? { id: state.id, held: state.held } : {};
  const extras = state.kind === 'particles' ? Object.entries(state.extras ?? {}) : [];
  const arrays = [
    ...fieldsOf(state),
    ...Object.entries(others).map(([name, values]) => ({ name, values, width: 1 })),
    ...extras.map(([name, { values, shape }]) => ({ name, values, width: widthOf(shape) })),
  ];
  for (const { name, values, width } of arrays) {
    if (values && values.length !== width * count) {
      const items = counted(count, state.kind === 'mesh' ? 'cell' : 'particle');
      throw new InputError(
        `The field ${name} has ${values.length} values, but ${items} need ${width * count}.`,
      );
    }
  }
  const tracers = state.kind === 'particles' ? Object.keys(state.tracers ?? {}) : [];
  const badName = tracers.find((name) => !/^[^/\p{Cc}]+$/u.test(name));
  if (badName !== undefined) {
    throw new InputError(
      `A tracer cannot be called ${quoted(badName)}: use printable text without a slash.`,
    );
  }
}

/** One sentence for each field that has values no solver can take, naming this rank's first. */
export function findBadValues(state: State, ranks = alone): string[] {
  return fieldsOf(state).flatMap(({ name, values, width, rule }) => {
    if (!rule) return [];
    let first = -1;
    let bad = 0;
    for (let index = values.length - 1; index >= 0; index--) {
      if (rule.holds(values[index])) continue;
      first = index;
      bad++;
    }
    bad = sumOverRanks(ranks, bad);
    if (first < 0) return [];
    const component = width === 3 ? ` ${axisNames[first % 3]}` : '';
    const others = bad > 1 ? ` (the first of ${bad} such values)` : '';
    const owner = nameRow(state, Math.floor(first / width));
    return [
      `${owner} has ${name}${component} = ${values[first]}, which must be ${rule.phrase}${others}`,
    ];
  });
}

export function nameRow(state: State, row: number): string {
  if (state.kind === 'particles') return `particle ID ${state.id[row]}`;
  const [nx, ny] = state.cells;
  const indices = [row % nx, Math.floor(row / nx) % ny, Math.floor(row / (nx * ny))];
  return `cell (${indices.slice(0, state.dimension).join(', ')})`;
}
