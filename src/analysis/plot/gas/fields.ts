/** The quantities that can be drawn. */
import { InputError } from '../../../core/errors.ts';
import type { Powers, Triple } from '../../../core/state.ts';
import { soundSpeedOf } from '../../../physics/gas.ts';
import { norm } from '../../../physics/vector.ts';
import type { Primitive } from '../../../problems/problem.ts';
import type { Geometry } from '../../../problems/solutions/geometry.ts';
import { specificEnergy } from '../../../problems/solutions/samples.ts';
import { countOf } from '../../../simulation/check-state.ts';
import { axisNames, quoted, suggestion } from '../../../simulation/messages.ts';
import { powersOfFields, type FieldWithUnit } from '../../../simulation/units/convert.ts';
import type { Snapshot } from './snapshot.ts';

/** A function of the local state of the gas, which an exact solution has too. */
type Formula = (gas: Primitive, gamma: number, position: Triple) => number;

export interface Field {
  /** As `--field` takes it. */
  name: string;
  label: string;
  /** Absent for a pure number, and for the entropy, whose unit has no short name. */
  powers?: Powers;
  /** Whether its sign matters, so that a map should show zero in a neutral colour. */
  isSigned?: boolean;
  /** Whether it is above 0 by nature, and so suits a logarithmic axis. */
  isPositive?: boolean;
  /** Whether it is 0 in a vacuum, rather than without meaning. */
  vanishesWithGas?: boolean;
  /** Absent for what only particles carry. */
  formula?: Formula;
  /** One for each particle or cell. */
  values: Float64Array;
}

type Definition = Omit<Field, 'name' | 'values'> & { formula: Formula };

/** The field of the gas whose unit each has. */
const unitFields: Record<string, FieldWithUnit> = {
  ...{ density: 'density', pressure: 'pressure', internal_energy: 'internalEnergy' },
  ...{ mass: 'mass', support_radius: 'supportRadius' },
  ...Object.fromEntries(
    ['velocity', 'speed', 'sound_speed', 'vx', 'vy', 'vz'].map((name) => [name, 'velocity']),
  ),
};

const positiveFields = [
  'density',
  'pressure',
  'internal_energy',
  'entropy',
  'sound_speed',
  'mass',
  'support_radius',
];

const speed: Definition = { label: 'speed', formula: ({ velocity }) => norm(velocity) };

const definitions: Record<string, Definition> = {
  density: { label: 'density', vanishesWithGas: true, formula: ({ density }) => density },
  /** In a profile, the component that goes with its coordinate. */
  velocity: speed,
  pressure: { label: 'pressure', vanishesWithGas: true, formula: ({ pressure }) => pressure },
  internal_energy: { label: 'internal energy', formula: specificEnergy },
  entropy: {
    label: 'entropy P/ρᵞ',
    formula: ({ density, pressure }, gamma) => pressure / density ** gamma,
  },
  sound_speed: {
    label: 'sound speed',
    formula: ({ density, pressure }, gamma) => soundSpeedOf({ gamma }, density, pressure),
  },
  mach: {
    label: 'Mach number',
    formula: ({ density, velocity, pressure }, gamma) =>
      norm(velocity) / soundSpeedOf({ gamma }, density, pressure),
  },
  speed,
  ...Object.fromEntries(
    axisNames.map((name, axis): [string, Definition] => [
      `v${name}`,
      { label: `${name} velocity`, isSigned: true, formula: ({ velocity }) => velocity[axis] },
    ]),
  ),
};

/** Those that particles and cells both have. */
export const fieldNames = Object.keys(definitions);

function carriedBy({ state }: Snapshot): Record<string, Float64Array | undefined> {
  if (state.kind === 'mesh') return {};
  return { mass: state.mass, support_radius: state.supportRadius, ...state.tracers };
}

/** Further datasets: a number as it is, and a vector as its size and as `NAME_x` and so on. */
function extraFields({ state }: Snapshot): Record<string, () => Field> {
  const extras = Object.entries(state.kind === 'mesh' ? {} : (state.extras ?? {}));
  const fields = extras.flatMap(([name, { values, shape, powers }]) => {
    const field = (label: string, valueOf: (row: number) => number): [string, () => Field] => [
      label,
      () => {
        const column = Float64Array.from({ length: countOf(state) }, (_, row) => valueOf(row));
        const isSigned = column.some((x) => x < 0) && column.some((x) => x > 0);
        return { name: label, label, powers, isSigned, values: column };
      },
    ];
    if (shape.length === 0) return [field(name, (row) => Number(values[row]))];
    if (`${shape}` !== '3') return [];
    const component = (row: number, axis: number): number => Number(values[3 * row + axis]);
    return [
      field(name, (row) => norm([0, 1, 2].map((axis) => component(row, axis)))),
      ...axisNames.map((letter, axis) => field(`${name}_${letter}`, (row) => component(row, axis))),
    ];
  });
  return Object.fromEntries(fields);
}

const componentIn = (geometry: Geometry): Definition => ({
  label: geometry.velocityName,
  formula: ({ velocity }, _, position) => geometry.component(position, velocity),
});

/** `name` ignores case; a field that is given whole is returned. `geometry` is that of a profile. */
export function fieldOf(snapshot: Snapshot, name: string | Field, geometry?: Geometry): Field {
  if (typeof name !== 'string') return name;
  const carried = carriedBy(snapshot);
  const extras = extraFields(snapshot);
  const known = [...fieldNames, ...Object.keys(carried), ...Object.keys(extras)];
  const key = known.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  if (key === undefined) {
    throw new InputError(
      `${snapshot.name} has no field ${quoted(name)}.${suggestion(name, known)} It has ${known.join(', ')}.`,
    );
  }
  if (!fieldNames.includes(key) && !Object.hasOwn(carried, key)) return extras[key]();
  const powers: Powers | undefined = powersOfFields(snapshot.state.dimension)[unitFields[key]];
  const traits = { name: key, powers, isPositive: positiveFields.includes(key) };
  if (!fieldNames.includes(key))
    return { ...traits, label: key.replaceAll('_', ' '), values: carried[key]! };

  const definition = key === 'velocity' && geometry ? componentIn(geometry) : definitions[key];
  const { samples, gamma } = snapshot;
  const values = samples.map((sample) => definition.formula(sample, gamma, sample.position));
  return { ...definition, ...traits, values: new Float64Array(values) };
}
