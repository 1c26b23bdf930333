import type { Vector } from '../physics/vector.ts';
import type { Fluxes } from './face-fluxes.ts';
import { type Grid, wrap } from './grid.ts';
import type { Law } from './laws/law.ts';
import { indices } from './numerics.ts';

/**
 * The conserved variables on a grid, never changed once made. Any whole number is a valid index:
 * beyond the ends lie as many ghost cells as a stencil asks for.
 */
export class Cells {
  readonly law: Law;
  readonly grid: Grid;
  /** Cell by cell, the components of each together. */
  readonly values: Float64Array;
  /** The cells at the start of the run. */
  readonly initial: Cells;
  #states?: Vector[];

  constructor(law: Law, grid: Grid, values: Float64Array, initial?: Cells) {
    this.law = law;
    this.grid = grid;
    this.values = values;
    this.initial = initial ?? this;
  }

  /** u_j of a scalar law. */
  readonly value = (j: number): number =>
    j >= 0 && j < this.grid.count ? this.values[j] : this.#ghost(j)[0];

  /** U_j of any law. */
  readonly state = (j: number): Vector => {
    if (j < 0 || j >= this.grid.count) return this.#ghost(j);
    return ((this.#states ??= new Array(this.grid.count))[j] ??= this.#stored(j));
  };

  get components(): number {
    return this.law.fields.length;
  }

  with(values: Float64Array): Cells {
    return new Cells(this.law, this.grid, values, this.initial);
  }

  map(change: (state: Vector, j: number) => Vector): Cells {
    const values = new Float64Array(this.values.length);
    for (let j = 0; j < this.grid.count; j++) {
      const state = change(this.state(j), j);
      for (let k = 0; k < state.length; k++) values[j * state.length + k] = state[k];
    }
    return this.with(values);
  }

  /** U_j − λ (F_{j+½} − F_{j−½}), with λ = dt/dx. */
  advanced({ left, right }: Fluxes, lambda: number): Cells {
    const { components, values } = this;
    const { count, widths } = this.grid;
    const next = new Float64Array(values.length);
    for (let j = 0, at = 0; j < count; j++) {
      for (let k = 0; k < components; k++, at++) {
        next[at] = values[at] - (lambda / widths[j]) * (right[at] - left[at]);
      }
    }
    return this.with(next);
  }

  /** One of the law's `fields`, cell by cell. */
  field(k: number): number[] {
    if (this.law.scalar) return Array.from(this.values);
    return indices(this.grid.count).map((j) => this.law.primitive(this.state(j))[k]);
  }

  #stored(j: number): Vector {
    const state = new Array<number>(this.components);
    for (let k = 0; k < state.length; k++) state[k] = this.values[j * state.length + k];
    return state;
  }

  #ghost(j: number): Vector {
    const { count, ends } = this.grid;
    const [end, edge] = j < 0 ? [ends[0], 0] : [ends[1], count - 1];
    if (end === 'periodic') return this.#stored(wrap(j, 0, count));
    if (end === 'wall') return this.law.reflect!(this.state(j < 0 ? -1 - j : 2 * count - 1 - j));
    return (end === 'held' ? this.initial : this).#stored(edge);
  }
}
