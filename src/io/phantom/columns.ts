/** The gas among a Phantom dump's particles, which are of all types in one list. */
import type { Extra, ExtraValues } from '../../core/state.ts';
import { widthOf } from '../../simulation/check-state.ts';
import type { Rows } from '../format.ts';
import type { Hdf5Columns } from '../hdf5/columns.ts';
import type { GasColumns } from '../particle-set/columns.ts';
import { adiabatic, polytropicConstant, type Header } from './header.ts';

/** Values of `itype`. Boundary particles are gas that keeps its state, as held particles do here. */
const [gasType, boundaryType] = [1, 3];

const storedNames: Record<string, string> = {
  Coordinates: 'xyz',
  Velocities: 'vxyz',
  InternalEnergy: 'u',
  SmoothingLength: 'h',
  ParticleIDs: 'iorig',
};

/** The rows of living gas, under Gadget's names. */
export class PhantomColumns implements GasColumns {
  readonly total: number;
  readonly names: string[];
  readonly accreted: number;
  readonly otherTypes: number;
  readonly #stored: Hdf5Columns;
  /** The stored row of each. */
  readonly #kept: Int32Array;
  /** What Phantom works out and does not store, by the stored row; and what it is found from. */
  readonly #derived: Record<string, [source: string, value: (row: number) => number]>;

  constructor(stored: Hdf5Columns, header: Header) {
    const all = { start: 0, end: stored.total };
    const has = (name: string): boolean => stored.names.includes(name);
    const [types, h] = ['itype', 'h'].map((name) =>
      has(name) ? stored.numbers([name], 1, all) : new Float64Array(stored.total).fill(1),
    );
    const gas = new Int32Array(stored.total)
      .map((_, row) => row)
      .filter((row) => types[row] === gasType || types[row] === boundaryType);
    // Phantom marks a particle that is dead or accreted by an h that is not positive.
    this.#kept = gas.filter((row) => !(h[row] <= 0));
    this.#stored = stored;
    this.total = this.#kept.length;
    this.accreted = gas.length - this.total;
    this.otherTypes = stored.total - gas.length;

    const mass = (row: number): number => header.massoftype[types[row] - 1];
    const [hfact] = header.hfact;
    this.#derived = { Masses: ['massoftype', mass] };
    if (has('h') && hfact > 0)
      this.#derived.Density = ['hfact', (row) => mass(row) * (hfact / h[row]) ** 3];
    if (types.includes(boundaryType))
      this.#derived.Held = ['itype', (row) => +(types[row] === boundaryType)];
    if (!has('u') && header.ieos[0] === adiabatic)
      this.#derived.Entropy = ['RK2', () => polytropicConstant(header)];

    const gadgetName = (name: string): string =>
      Object.keys(storedNames).find((key) => storedNames[key] === name) ?? name;
    const names = stored.names.filter((name) => name !== 'itype').map(gadgetName);
    this.names = [...new Set([...names, ...Object.keys(this.#derived), 'ParticleIDs'])];
  }

  ownName(name: string): string | undefined {
    if (name === 'ParticleIDs' && !this.#stored.names.includes('iorig'))
      return 'row numbers as IDs';
    return storedNames[name] ?? this.#derived[name]?.[0];
  }

  numbers([name]: readonly string[], width: number, rows: Rows): Float64Array {
    if (Object.hasOwn(this.#derived, name))
      return Float64Array.from(this.#keptOf(rows), this.#derived[name][1]);
    return this.#select(
      this.#stored.numbers([storedNames[name] ?? name], width, this.#span(rows)),
      width,
      rows,
    );
  }

  /** Phantom never reorders its particles, so a row's number tells a particle from dump to dump. */
  ids(rows: Rows): BigUint64Array {
    if (this.#stored.names.includes('iorig'))
      return this.#select(this.#stored.ids(this.#span(rows), ['iorig']), 1, rows);
    return BigUint64Array.from(this.#keptOf(rows), (row) => BigInt(row + 1));
  }

  extra(name: string, rows: Rows): Extra | undefined {
    const extra = this.#stored.extra(name, this.#span(rows));
    return extra && { ...extra, values: this.#select(extra.values, widthOf(extra.shape), rows) };
  }

  #keptOf({ start, end }: Rows): Int32Array {
    return this.#kept.subarray(start, end);
  }

  /** The stored rows from the first of `rows` to the last. */
  #span({ start, end }: Rows): Rows {
    return start < end
      ? { start: this.#kept[start], end: this.#kept[end - 1] + 1 }
      : { start: 0, end: 0 };
  }

  /** From the values of the span to those of `rows`. It reuses the array. */
  #select<T extends ExtraValues>(values: T, width: number, rows: Rows): T {
    const kept = this.#keptOf(rows);
    if (values.length === width * kept.length) return values;
    kept.forEach((row, k) =>
      values.copyWithin(width * k, width * (row - kept[0]), width * (row - kept[0] + 1)),
    );
    return values.slice(0, width * kept.length) as T;
  }
}
