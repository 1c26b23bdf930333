/** How a program declares its memory, and where each number then lies. */

/** `lanes` is a float64 for each SIMD lane, so that lanes can add to one row without clashing. */
export type NumberType = 'int' | 'single' | 'double' | 'lanes';

export interface Field {
  type: NumberType;
  /** [] for a number, [n] for a vector, [n, m] for a matrix. */
  shape: readonly number[];
  /** A square matrix of which only the upper triangle is stored. */
  symmetric?: boolean;
}

export interface Table {
  /**
   * The fields of a row. Those of one part lie side by side, so that a pass which reads them
   * together touches few cache lines; each part is a separate array.
   */
  parts: readonly Readonly<Record<string, Field>>[];
  /** `table[k]` is the number in the field `value`, not a row. */
  plain?: boolean;
  /** Each thread has a copy of its own. */
  perThread?: boolean;
  /** Need not keep its contents when any table is resized. */
  scratch?: boolean;
}

export type Tables = Readonly<Record<string, Table>>;

export const field = (type: NumberType, ...shape: number[]): Field => ({ type, shape });

export const rows = (fields: Record<string, Field>, traits?: Partial<Table>): Table => ({
  parts: [fields],
  ...traits,
});

export const array = (type: NumberType, traits?: Partial<Table>): Table =>
  rows({ value: field(type) }, { plain: true, ...traits });

export const laneCount = 4;
/** A pass may read a few rows past the end of a table, in lanes that it then ignores. */
export const spareRows = 2 * laneCount;
/** Rows are read in groups of this many bytes. */
export const groupBytes = 16;
export const bytesOf: Record<NumberType, number> = { int: 4, single: 4, double: 8, lanes: 32 };

export interface Part {
  table: string;
  /** The address of three words: where it starts, how far apart the threads' copies are, its rows. */
  entry: number;
  /** Bytes per row. */
  stride: number;
  slots: Slot[];
}

/** One number of a row. */
export interface Slot {
  part: Part;
  type: NumberType;
  offset: number;
}

export interface PlacedField extends Field {
  part: Part;
  /** In row-major order. */
  slots: Slot[];
}

export interface Layout {
  parts: Part[];
  fields: Record<string, Record<string, PlacedField>>;
}

/** The fixed start of memory. */
export const addresses = {
  /** The thread pool's counters. */
  pool: 0,
  /** In checked mode: the entry of the part whose index was out of range, and that index. */
  fault: 192,
  /** Byte shuffles that pack the chosen lanes, one for each of the 16 choices. */
  packing: 256,
  /** The parts' entries. */
  directory: 512,
  /** For each thread, room for stores that lanes must not make and for calls to the host. */
  spare: 4096,
  spareBytes: 2048,
} as const;

export const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

function componentCount({ shape, symmetric }: Field): number {
  if (symmetric) return (shape[0] * (shape[0] + 1)) / 2;
  return shape.reduce((count, length) => count * length, 1);
}

/** A field's components, nested as its shape says. */
export function nest<T>({ shape, symmetric }: Field, components: readonly T[]): T | T[] | T[][] {
  if (shape.length === 0) return components[0];
  if (shape.length === 1) return [...components];
  const [height, width] = shape;
  const upper = (p: number, q: number): number => p * width - (p * (p + 1)) / 2 + q;
  const at = (p: number, q: number): T =>
    components[symmetric ? upper(Math.min(p, q), Math.max(p, q)) : p * width + q];
  return Array.from({ length: height }, (_, p) =>
    Array.from({ length: width }, (_, q) => at(p, q)),
  );
}

/** The inverse of `nest`. */
export function flatten<T>({ shape, symmetric }: Field, value: T | T[] | T[][]): T[] {
  if (shape.length === 0) return [value as T];
  if (shape.length === 1) return value as T[];
  return (value as T[][]).flatMap((row, p) => (symmetric ? row.slice(p) : row));
}

export function layOut(tables: Tables): Layout {
  const layout: Layout = { parts: [], fields: {} };
  for (const [table, { parts }] of Object.entries(tables)) {
    layout.fields[table] = {};
    for (const fields of parts) {
      const entry = addresses.directory + 12 * layout.parts.length;
      const part: Part = { table, entry, stride: 0, slots: [] };
      for (const [name, declared] of Object.entries(fields)) {
        const { type } = declared;
        const slots = Array.from({ length: componentCount(declared) }, () => {
          const offset = roundUp(part.stride, Math.min(bytesOf[type], groupBytes));
          part.stride = offset + bytesOf[type];
          return { part, type, offset };
        });
        part.slots.push(...slots);
        layout.fields[table][name] = { ...declared, part, slots };
      }
      if (part.slots.length > 1) part.stride = roundUp(part.stride, groupBytes);
      if (part.slots.length > 0) layout.parts.push(part);
    }
  }
  return layout;
}
