/** The gas as VTK's named arrays, which have one row for each particle or cell. */
import type { State } from '../../core/state.ts';
import { widthOf } from '../../simulation/check-state.ts';
import { baseUnits } from '../../simulation/units/names.ts';
import { datasetsOf, type GasDataset } from '../particle-set/datasets.ts';
import { datasetNames } from '../particle-set/names.ts';

export interface VtkArray {
  name: string;
  values: GasDataset['values'];
  components: number;
}

/** All but the positions. */
export function arraysOf(state: State): VtkArray[] {
  if (state.kind === 'mesh') {
    return (['density', 'velocity', 'pressure'] as const).map((field) => {
      return {
        name: datasetNames[field][0],
        values: state[field],
        components: field === 'velocity' ? 3 : 1,
      };
    });
  }
  return datasetsOf(state)
    .filter(({ field }) => field !== 'position')
    .map(({ name, values, shape }) => ({ name, values, components: widthOf(shape) }));
}

/** Single numbers about the whole. ParaView takes `TimeValue` for the time of a file in a series. */
export function fieldDataOf({ time, gamma, units }: State): VtkArray[] {
  const cgs = baseUnits.map((base) => [`unit_${base}_cgs`, units?.[base]] as const);
  return [['TimeValue', time] as const, ['Gamma', gamma] as const, ...cgs].flatMap(
    ([name, value]) =>
      value === undefined ? [] : { name, values: Float64Array.of(value), components: 1 },
  );
}

/** By the kind of array: the type's name in the legacy format, and in XML. */
export const typeNames = {
  Float64Array: ['double', 'Float64'],
  Float32Array: ['float', 'Float32'],
  Int32Array: ['int', 'Int32'],
  Uint32Array: ['unsigned_int', 'UInt32'],
  BigInt64Array: ['vtktypeint64', 'Int64'],
  BigUint64Array: ['vtktypeuint64', 'UInt64'],
  Uint8Array: ['unsigned_char', 'UInt8'],
};
