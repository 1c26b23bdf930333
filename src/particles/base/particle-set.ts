/** The particles of one species on this rank, and the engine that holds them, as the host sees them. */
import type { ParticleSettings } from '../../core/settings.ts';
import { mapColumns, type Columns } from '../../engine/column.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Memory } from '../../engine/memory.ts';
import { overRanks, plus, type Ranks } from '../../engine/ranks.ts';
import { mapValues, type Field } from '../fields/field.ts';
import { flattened } from '../fields/layout.ts';
import type { Declared } from './declarations.ts';
import { cornersOf, shiftAt, type Frame } from './frame.ts';
import type { Model } from './model.ts';
import type { Particle } from './particle.ts';
import { Rows } from '../../engine/rows.ts';
import type { Control, Events, Tally } from './tables.ts';
import { Tallies } from '../../engine/tallies.ts';
import { treeShape, type TreeShape } from './tree-shape.ts';

export interface SetUp {
  settings: ParticleSettings;
  frame: Frame;
  model: Model;
  declared: Declared;
  engine: Engine;
  ranks: Ranks;
}

/** Checkpoints keep these under their names. Times are in the user's units. */
interface CoreState {
  /** The rows in use here; the particles on all ranks, without ghosts; what the next new one gets. */
  census: { time: number; rows: number; population: number; nextOrder: number; nextId: number };
  /** Since it was built: the work of the searches and the top speed. Open axes bound the travel. */
  tree: { builtAt: number; candidatesTested: number; topSpeed: number; longestTravel: number };
  /** What has come from outside, counted from a potential energy; its rate; what fallbacks added. */
  sums: Pick<Tally, 'external' | 'externalRate' | 'fallbackEnergy'> & { startPotential: number };
  events: Events;
}

export class ParticleSet<P = Particle> implements SetUp {
  readonly settings!: ParticleSettings;
  readonly frame!: Frame;
  readonly model!: Model;
  readonly declared!: Declared;
  readonly engine!: Engine;
  readonly ranks!: Ranks;
  readonly memory: Memory;
  readonly particles: Columns<P>;
  readonly rows: Rows;
  readonly tallies: Tallies<Tally>;
  readonly state: CoreState;
  shape: TreeShape = treeShape(0, 1);
  /** The blocks that have work in this step. */
  tasks: number[] = [];
  private readonly warned = new Set<string>();

  constructor(setUp: SetUp) {
    Object.assign(this, setUp);
    const { engine, ranks, frame } = setUp;
    this.memory = engine.memory;
    this.particles = this.memory.view('particles') as Columns<P>;
    this.rows = new Rows(this.memory, 'particles', this.memory.column('lists'));
    this.tallies = new Tallies(this.memory, ranks);
    const { external, externalRate, events } = mapColumns(this.tallies.columns, () => 0);
    this.state = {
      census: { time: frame.startTime, rows: 0, population: 0, nextOrder: 0, nextId: 0 },
      tree: { builtAt: frame.startTime, candidatesTested: 0, topSpeed: 0, longestTravel: 0 },
      sums: { external, externalRate, startPotential: 0, fallbackEnergy: 0 },
      events,
    };
    this.setCount(0);
    this.control({ ...cornersOf(frame), frameVelocity: frame.velocity });
  }

  /** Rows in use, ghosts included. */
  get count(): number {
    return this.state.census.rows;
  }

  get time(): number {
    return this.state.census.time;
  }

  /** `message` may be collective, as all ranks make this call. */
  warnOnce(topic: string, message: () => string): void {
    if (this.warned.has(topic)) return;
    this.warned.add(topic);
    const text = message();
    this.settings.warn?.(text);
  }

  control<Further = object>(values: Partial<Control & NoInfer<Further>>): void {
    this.memory.set('control', values as Partial<Control>);
  }

  controlValue(name: keyof Control): number[] {
    return this.memory.columns('control', name).map((column) => column.at(0));
  }

  moveFrameTo(time: number): void {
    this.control({ frameShift: shiftAt(this.frame, time) });
  }

  /** Sets the number of rows in use, making room for them in all tables. */
  setCount(count: number): void {
    const { memory, model } = this;
    this.state.census.rows = count;
    this.shape = treeShape(count, model.dimension);
    const held = memory.rows('particles');
    const capacity = count <= held ? held : Math.ceil(held === 0 ? count : 1.1 * count);
    const size = { ...this.shape, capacity, model };
    const needed = mapValues(this.declared.tables, (table) => table.rows(size));
    const roomToSort = Math.max(8, 1 + this.rows.widest) * capacity + 64;
    this.grow({ ...needed, lists: Math.max(needed.lists, roomToSort) });
    this.control({ count, blockSize: size.blockSize, firstCell: size.firstCell });
  }

  /** Tables never shrink. */
  grow(rows: Record<string, number>): void {
    const { memory } = this;
    const short = Object.entries(rows).filter(([table, count]) => count > memory.rows(table));
    if (short.length > 0) memory.resize(Object.fromEntries(short));
    this.control({ listCapacity: memory.rows('lists'), scratchCapacity: memory.rows('queue') });
  }

  /** Appends rows with the initial values of the fields, and gives the first. */
  append(count: number): number {
    const start = this.count;
    this.setCount(start + count);
    this.rows.clear(start, this.count);
    this.initialise(start, () => true);
    return start;
  }

  /** From a row on, sets the chosen fields that state an initial value to it. */
  initialise(start: number, isChosen: (field: Field) => unknown): void {
    for (const [name, field] of Object.entries(flattened(this.declared.tables.particles.fields))) {
      if (field.initial === undefined || !isChosen(field)) continue;
      for (const column of this.memory.columns('particles', name)) {
        column.fill(start, this.count, field.initial);
      }
    }
  }

  /** Appends copies of some rows, and gives the first. */
  appendCopies(sources: number[]): number {
    const start = this.count;
    this.setCount(start + sources.length);
    this.rows.copy(sources, start);
    return start;
  }

  keepRows(isKept: (row: number) => boolean): void {
    const kept = new Int32Array(this.count);
    let count = 0;
    for (let row = 0; row < kept.length; row++) if (isKept(row)) kept[count++] = row;
    this.rows.copy(kept.subarray(0, count), 0);
    this.setCount(count);
  }

  /** Gives the rows from `start` on places in the output after all others, and if asked new IDs. */
  enrol(start: number, withIds = true): void {
    const { order, id } = this.particles as unknown as Columns<Particle>;
    const { count, state, ranks } = this;
    const { nextOrder, nextId } = state.census;
    const counts = [...ranks.gather([count - start])];
    const before = counts.slice(0, ranks.rank).reduce(plus, 0) - start;
    order.fill(start, count, (row) => nextOrder + before + row);
    state.census.nextOrder += counts.reduce(plus);
    if (!withIds) return;
    id[0].fill(start, count, (row) => (nextId + before + row) | 0);
    id[1].fill(start, count, (row) => (nextId + before + row) / 2 ** 32);
    state.census.nextId += counts.reduce(plus);
  }

  overBlocks(pass: string): void {
    this.engine.run(pass, this.shape.blockCount);
  }

  overTasks(pass: string): void {
    this.engine.run(pass, this.tasks.length);
  }

  setTasks(blocks: number[]): void {
    this.memory.column('tasks').data.set(blocks);
    this.tasks = blocks;
  }

  sumOverRanks(values: readonly number[]): number[] {
    return overRanks(this.ranks, values, plus);
  }

  maxOverRanks(values: readonly number[]): number[] {
    return overRanks(this.ranks, values, Math.max);
  }
}
