/** One number of every row of a table, as the host reads and writes it. */
export class Column {
  /** That of row k is `data[k * stride]`. Replaced whenever any table is resized. */
  data!: Int32Array | Float32Array | Float64Array;
  stride = 0;

  at(row: number): number {
    return this.data[row * this.stride];
  }

  set(row: number, value: number): void {
    this.data[row * this.stride] = value;
  }

  /** Sets the rows from `start` up to `end`. */
  fill(start: number, end: number, value: number | ((row: number) => number)): void {
    const { data, stride } = this;
    if (typeof value === 'number') for (let k = start; k < end; k++) data[k * stride] = value;
    else for (let k = start; k < end; k++) data[k * stride] = value(k);
  }

  /** A copy of the first rows. */
  slice(count: number): Column['data'] {
    const { data, stride } = this;
    const copy = new (data.constructor as typeof Float64Array)(count);
    for (let row = 0; row < count; row++) copy[row] = data[row * stride];
    return copy;
  }
}

/** The columns of a table whose rows passes see as `Row`. */
export type Columns<Row> = Row extends number
  ? Column
  : Row extends readonly unknown[]
    ? Column[]
    : { [Name in keyof Row]-?: Columns<Row[Name]> };

/** Some columns, in lists or records, with a number in place of each. */
export type Numbers<C> = C extends Column ? number : { [Name in keyof C]: Numbers<C[Name]> };

export function mapColumns<C>(columns: C, value: (column: Column) => number): Numbers<C> {
  if (columns instanceof Column) return value(columns) as Numbers<C>;
  if (Array.isArray(columns)) return columns.map((each) => mapColumns(each, value)) as never;
  const numbers: Record<string, unknown> = {};
  for (const name in columns) numbers[name] = mapColumns(columns[name], value);
  return numbers as Numbers<C>;
}

export function forEachColumn<C>(columns: C, act: (column: Column) => void): void {
  if (columns instanceof Column) act(columns);
  else for (const name in columns) forEachColumn(columns[name], act);
}
