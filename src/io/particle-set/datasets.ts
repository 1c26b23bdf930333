/** All that particles have, as the named datasets that writers store. */
import type { Extra, Particles, Powers } from '../../core/state.ts';
import { powersOfFields } from '../../simulation/units/convert.ts';
import { datasetNames, tracerPrefix } from './names.ts';

export interface GasDataset extends Omit<Extra, 'values'> {
  name: string;
  values: Extra['values'] | Uint8Array;
  /** Absent for a tracer or an extra. */
  field?: keyof typeof datasetNames;
}

export function datasetsOf(gas: Particles): GasDataset[] {
  const powers: Record<string, Powers> = powersOfFields(gas.dimension, gas.gamma);
  const fields = (Object.keys(datasetNames) as (keyof typeof datasetNames)[]).flatMap((field) => {
    const values = gas[field];
    const shape = field === 'position' || field === 'velocity' ? [3] : [];
    return values
      ? { name: datasetNames[field][0], field, values, shape, powers: powers[field] ?? {} }
      : [];
  });
  const tracers = Object.entries(gas.tracers ?? {}).map(([name, values]) => {
    return { name: tracerPrefix + name, values, shape: [], powers: {} };
  });
  // An extra under a field's name is a second copy of it, such as entropy beside the entropy flag.
  const taken = new Set<string>(fields.flatMap(({ field }) => datasetNames[field]));
  const extras = Object.entries(gas.extras ?? {})
    .filter(([name]) => !taken.has(name))
    .map(([name, extra]) => ({ name, ...extra }));
  return [...fields, ...tracers, ...extras];
}
