/** Units as each code's HDF5 files state them. */
import { Group, type Dataset, type File } from 'h5wasm/node';
import type { Powers, Units } from '../../core/state.ts';
import { areKnown, cgsOf, cgsPowers } from '../../simulation/units/names.ts';
import { attributesIn, attributesOf, findGroup, writeNumbers, writeText } from './attributes.ts';

const gadgetNames = ['UnitLength_in_cm', 'UnitMass_in_g', 'UnitVelocity_in_cm_per_s'];
const gizmoNames = ['UnitLength_In_CGS', 'UnitMass_In_CGS', 'UnitVelocity_In_CGS'];
const swiftNames = ['Unit length in cgs (U_L)', 'Unit mass in cgs (U_M)', 'Unit time in cgs (U_t)'];
const swiftOthers = ['Unit current in cgs (U_I)', 'Unit temperature in cgs (U_T)'];

/** The group, and the names of length, mass, and velocity or time. The first that is there counts. */
const dialects: { group: string; names: string[]; byTime?: boolean }[] = [
  { group: 'Header', names: gadgetNames }, // AREPO, and our own
  { group: 'Units', names: swiftNames, byTime: true },
  { group: 'Header', names: gizmoNames },
  { group: 'Parameters', names: gadgetNames }, // Gadget-4
  { group: 'Units', names: gadgetNames }, // Gadget-3 as in OWLS and EAGLE
];

/** In place of units that are not known, since swiftsimio opens no file without any. */
const placeholderMark = 'UnitsArePlaceholders';

export function readUnits(file: File): Units | undefined {
  if (attributesOf(file, 'Header').number(placeholderMark)) return undefined;
  for (const { group, names, byTime } of dialects) {
    const [length, mass, third] = names.map(attributesOf(file, group).number) as number[];
    const units = { length, mass, velocity: byTime ? length / third : third };
    if (areKnown(units)) return units;
  }
  return undefined;
}

/** Ours, or SWIFT's. Its test files say that they are in cgs, and yet have G = 1. */
export function readGravityConstant(file: File): number | undefined {
  const constants = findGroup(file, 'PhysicalConstants');
  const internal = constants?.keys().includes('InternalUnits') && constants.get('InternalUnits');
  const G =
    attributesOf(file, 'Header').number('GravityConstant') ??
    (internal instanceof Group ? attributesIn(internal).number('newton_G') : undefined);
  return G && G > 0 && G < Infinity ? G : undefined;
}

/** In SWIFT's group, and in the header under the names of AREPO and of GIZMO. */
export function writeUnits(file: File, header: Group, units: Units | undefined): void {
  const { length, mass, velocity } = units ?? { length: 1, mass: 1, velocity: 1 };
  const group = file.create_group('Units');
  const values = [length, mass, length / velocity, 1, 1];
  [...swiftNames, ...swiftOthers].forEach((name, k) =>
    writeNumbers(group, name, [values[k]], '<d'),
  );
  if (!units) return writeNumbers(header, placeholderMark, [1], '<i');
  for (const names of [gadgetNames, gizmoNames]) {
    [length, mass, velocity].forEach((cgs, k) => writeNumbers(header, names[k], cgs, '<d'));
  }
}

const exponentName = (unit: string): string => `U_${unit} exponent`;

/** From SWIFT's attributes. Current and temperature have no unit here. */
export function powersOfDataset(dataset: Dataset): Powers | undefined {
  const [L, M, t, I, T] = [...'LMtIT'].map(exponentName).map(attributesIn(dataset).number);
  const isMarked = attributesIn(dataset).text('Description') === unknownUnit;
  if (L === undefined || M === undefined || t === undefined || I || T || isMarked) return undefined;
  return { length: L + t, mass: M, velocity: 0 - t };
}

const unknownUnit = 'Copied from the initial conditions. Its unit is not known.';

/** SWIFT's attributes, which swiftsimio needs on every dataset, and pynbody reads. */
export function writePowers(
  dataset: Dataset,
  powers: Powers | undefined,
  units: Units | undefined,
): void {
  const { g, cm, s } = cgsPowers(powers ?? {});
  const exponents = { L: cm, M: g, t: s, I: 0, T: 0 };
  const factor = units ? cgsOf(units, powers ?? {}) : 1;
  const attributes = {
    ...Object.fromEntries(
      Object.entries(exponents).map(([unit, power]) => [exponentName(unit), power]),
    ),
    'a-scale exponent': 0,
    'h-scale exponent': 0,
    'Conversion factor to CGS (not including cosmological corrections)': factor,
    'Conversion factor to physical CGS (including cosmological corrections)': factor,
  };
  for (const [name, value] of Object.entries(attributes))
    writeNumbers(dataset, name, [value], '<d');
  if (!powers) writeText(dataset, 'Description', unknownUnit);
}
