/** The units in a table's heading. Columns may differ, and are brought to one system. */
import { InputError } from '../../core/errors.ts';
import type { Units } from '../../core/state.ts';
import { quoted } from '../../simulation/messages.ts';
import { powersOfFields } from '../../simulation/units/convert.ts';
import { baseUnits, cgsOf, measures, parseUnit, type Unit } from '../../simulation/units/names.ts';
import type { ReadOptions } from '../format.ts';
import { noteAssumed } from '../inventory.ts';
import type { Field } from './columns.ts';
import type { Heading } from './heading.ts';

const quantities: Partial<Record<Field, keyof ReturnType<typeof powersOfFields>>> = {
  ...{
    x: 'position',
    y: 'position',
    z: 'position',
    vx: 'velocity',
    vy: 'velocity',
    vz: 'velocity',
  },
  ...{ mass: 'mass', internalEnergy: 'internalEnergy', pressure: 'pressure', density: 'density' },
  supportRadius: 'supportRadius',
};

/** Scales `columns` to the units of the first length, mass and velocity, and gives those if all are known. */
export function unifyUnits(
  columns: Map<Field, number[]>,
  fields: Map<Field, number>,
  heading: Heading,
  path: string,
  options: ReadOptions,
): Units | undefined {
  const label = (field: Field): string =>
    `${heading.names[fields.get(field)!]} [${heading.units[fields.get(field)!]}]`;
  const stated = new Map<Field, Unit>();
  const unused: Field[] = [];
  for (const [field, column] of fields) {
    const [text, quantity] = [heading.units[column], quantities[field]];
    if (!quantity || ['', '-', '1'].includes(text)) continue;
    const unit = parseUnit(text);
    if (unit && [1, 2, 3].some((d) => measures(unit, powersOfFields(d)[quantity])))
      stated.set(field, unit);
    else if (unit && field === 'internalEnergy') {
      throw new InputError(
        `${path}, line ${heading.line.number}: ${quoted(label(field))} is taken for the internal energy per mass, which has units such as erg/g.`,
      );
    } else unused.push(field);
  }

  const first = (...candidates: Field[]): number | undefined =>
    candidates.map((field) => stated.get(field)?.cgs).find(Boolean);
  const { unit_length, unit_mass, unit_velocity } = options.parameters;
  const units = {
    length: first('x', 'y', 'z') ?? unit_length,
    mass: first('mass') ?? unit_mass,
    velocity: first('vx', 'vy', 'vz') ?? unit_velocity ?? Math.sqrt(first('internalEnergy') ?? NaN),
  } as Units;
  for (const [field, { cgs, powers }] of stated) {
    const factor = cgs / cgsOf(units, powers);
    if (Number.isNaN(factor)) unused.push(field);
    else if (Math.abs(factor - 1) > 1e-14)
      columns.set(
        field,
        columns.get(field)!.map((value) => factor * value),
      );
  }

  const missing = baseUnits.filter((base) => !units[base]);
  const doubts = [
    ...(unused.length > 0
      ? [`the numbers of ${unused.map(label).join(', ')} are taken as they stand`]
      : []),
    ...(stated.size > 0 && missing.length > 0
      ? [`with no unit of ${missing.join(' or ')}, the gas has no units`]
      : []),
  ];
  if (doubts.length > 0) noteAssumed(options, 'consistent units', `${path}: ${doubts.join('; ')}.`);
  return stated.size > 0 && missing.length === 0 ? units : undefined;
}
