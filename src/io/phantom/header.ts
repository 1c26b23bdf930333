/** The group `header` of Phantom's HDF5 dumps, which holds small datasets and no attributes. */
import type { File, Group } from 'h5wasm/node';
import { findDataset, isNumeric, NumberDataset } from '../hdf5/datasets.ts';

/** Values of `ieos`. */
export const [isothermal, adiabatic] = [1, 2];

const headerNames = [
  'time',
  'gamma',
  'hfact',
  'massoftype',
  'ieos',
  'RK2',
  'nptmass',
  'udist',
  'umass',
  'utime',
  'xmin',
  'xmax',
  'ymin',
  'ymax',
  'zmin',
  'zmax',
] as const;

/** Empty for what the dump lacks. */
export type Header = Record<(typeof headerNames)[number], number[]>;

export function readHeader(file: File): Header {
  const group = file.get('header') as Group;
  const valuesOf = (name: string): number[] => {
    const dataset = findDataset(group, [name]);
    const count = dataset?.metadata.total_size ?? 0;
    if (!dataset || !isNumeric(dataset) || count > 2 ** 12) return [];
    const values = new Float64Array(count);
    const rows = dataset.shape?.[0] ?? count;
    if (count > 0)
      new NumberDataset(file, dataset).readInto({ start: 0, end: rows }, values, count / rows);
    return [...values];
  };
  return Object.fromEntries(headerNames.map((name) => [name, valuesOf(name)])) as Header;
}

/** K of P = K ρ^γ, which for an isothermal gas is the square of the sound speed. */
export const polytropicConstant = ({ RK2 }: Header): number => (2 / 3) * RK2[0];
