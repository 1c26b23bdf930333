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
