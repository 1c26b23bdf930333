/** What the host keeps of a run, and how it drives the passes. */
import { sourceBoxOf, type ParticleSettings } from '../../core/settings.ts';
import { Engine } from '../../engine/engine.ts';
import type { Memory } from '../../engine/memory.ts';
import type { Platform } from '../../engine/platform.ts';
import { alone, overRanks, plus } from '../../engine/ranks.ts';
import type { Ranks } from '../../engine/ranks.ts';
import { answeringPasses } from '../../physics/sources/custom.ts';
import { unitBallVolume } from '../../physics/vector.ts';
import { treeShape } from '../cells/shape.ts';
import type { TreeShape } from '../cells/shape.ts';
import { sortRoom } from '../cells/sort.ts';
import { activePadding, modelOf } from '../context.ts';
import type { Halo } from '../domains/halo.ts';
import type { Config, Model } from '../model.ts';
import type { Scheme } from '../scheme.ts';
import { particleSchemes } from '../schemes.ts';
import { scratchTables, tablesOf } from '../tables.ts';
import { ghostsPerPiece } from '../boundaries/mirror.ts';
import { mostShared } from '../passes/search.ts';
import type { Frame } from './frame.ts';
import { Ledger } from './ledger.ts';
import { Rows } from './rows.ts';

/** What the initial conditions decide, beside the frame. */
export interface Makeup {
  tracerNames: string[];
  holds: boolean;
}

function configOf(settings: ParticleSettings, frame: Frame, makeup: Makeup, ranks: Ranks): Config {
  const { dimension, box, origin, length, mass, speed } = frame;
  const ends = settings.boundaries.flat();
  const names = settings.sources.filter((name) => name !== 'NONE');
  return {
    ...{ dimension, precision: settings.precision, scheme: settings.solver },
    ...{ kernel: settings.kernel, eta: settings.eta, boundaries: settings.boundaries },
    gas: { gamma: settings.eos === 'isothermal' ? 1 : settings.gamma },
    ...{ riemann: settings.riemann, limiter: settings.limiter },
    ...{ faces: settings.faces, motion: settings.particle_motion },
    coldFlow: { gravity: settings.cold_flow_gravity, kinetic: settings.cold_flow_kinetic },
    individualSteps: settings.timestep === 'individual' && settings.force_dt === 0,
    ghosts: ranks.size > 1 || ends.includes('reflective'),
    halos: ranks.size > 1,
    holds: makeup.holds || ends.includes('inflow') || ends.includes('transmissive'),
    outputFields: [...new Set(settings.output_fields)],
    tracerCount: makeup.tracerNames.length,
    sources:
      names.length + settings.customSources.length === 0
        ? undefined
        : {
            ...{ names, values: settings.sourceValues, origin, units: { length, mass, speed } },
            hasCustom: settings.customSources.length > 0,
            box: sourceBoxOf(box, settings.boundaries),
            ...{ integrator: settings.integrator, splitting: settings.splitting },
          },
  };
}

export class Run {
  readonly memory: Memory;
  readonly rows: Rows;
  readonly ranks: Ranks;
  readonly settings: ParticleSettings;
  readonly frame: Frame;
  readonly makeup: Makeup;
  readonly model: Model;
  readonly scheme: Scheme;
  readonly engine: Engine;
  readonly ledger: Ledger;
  halo?: Halo;
  /** The number of blocks that had work in the last step. */
  agendaLength = 0;
  shape: TreeShape = treeShape(0, 1);
  private readonly warned = new Set<string>();

  static async start(
    settings: ParticleSettings,
    frame: Frame,
    makeup: Makeup,
    platform: Platform,
  ): Promise<Run> {
    const ranks = platform.ranks ?? alone;
    const config = configOf(settings, frame, makeup, ranks);
    const model = modelOf(config);
    const scheme = particleSchemes[config.scheme].create(model);
    const host = settings.customSources.map((source) => ({
      results: 1 + frame.dimension,
      call: answeringPasses(source),
    }));
    const { precision } = config;
    const program = { module: 'particles/program', config, precision, host };
    const engine = await Engine.start({ ...program, tables: tablesOf(model, scheme) }, platform);
    return new Run({ settings, frame, makeup, model, scheme, engine, ranks });
  }

  private constructor(
    parts: Pick<Run, 'settings' | 'frame' | 'makeup' | 'model' | 'scheme' | 'engine' | 'ranks'>,
  ) {
    ({
      settings: this.settings,
      frame: this.frame,
      makeup: this.makeup,
      ranks: this.ranks,
    } = parts);
    ({ model: this.model, scheme: this.scheme, engine: this.engine } = parts);
    this.memory = this.engine.memory;
    this.rows = new Rows(this.memory);
    this.ledger = new Ledger(this.frame.startTime);
    this.memory.resize({ control: 1, counters: 64 });
    this.resizeScratch(2 * mostShared);
  }

  /** `message` may be collective, as all ranks make this call. */
  warnOnce(topic: string, message: () => string): void {
    if (this.warned.has(topic)) return;
    this.warned.add(topic);
    const text = message();
    this.settings.warn?.(text);
  }

  control(values: Record<string, number | readonly number[]>): void {
    this.memory.set('control', values);
  }

  controlValue(name: string): number[] {
    return this.memory.columns('control', name).map(({ data }) => data[0]);
  }

  /** Sets the number of rows in use, making room for them. */
  setCount(count: number, ghostCount = 0): void {
    const { memory, model } = this;
    this.shape = treeShape(count, model.dimension);
    const { cellCount, nodeCount, blockCount, blockSize, firstCell } = this.shape;
    const held = memory.rows('particles');
    const capacity = count <= held ? held : Math.ceil(held === 0 ? count : 1.1 * count);
    const neighbours =
      unitBallVolume(model.dimension) *
      (model.smoothing.supportRatio * model.eta) ** model.dimension;
    const widest = Math.max(...this.rows.parts.map(({ stride }) => stride / 4));
    const needed = {
      ...{ particles: capacity, ghosts: ghostCount, nodes: nodeCount, cells: cellCount },
      ...{ stamps: cellCount, blocks: blockCount, agenda: blockCount, reported: blockSize },
      tallies: Math.max(1, blockCount, Math.ceil(ghostCount / ghostsPerPiece)),
      active: blockCount * (blockSize + activePadding),
      lists: Math.max(
        sortRoom(capacity),
        (1 + widest) * capacity,
        Math.ceil(1.2 * neighbours * capacity) + 4 * mostShared * blockCount,
      ),
    };
    const short = Object.entries(needed).filter(([table, rows]) => rows > memory.rows(table));
    if (short.length > 0) memory.resize(Object.fromEntries(short));
    Object.assign(this.ledger, { count, ghostCount });
    this.control({ count, ghostCount, blockSize, firstCell, listCapacity: memory.rows('lists') });
  }

  /**
   * Sends copies of `outgoing[r]` to rank r, adds those that come after the rows that are kept, and
   * says where each rank's went. One part travels at a time, so that messages take little memory.
   */
  exchangeRows(outgoing: ArrayLike<number>[], kept?: ArrayLike<number>): Int32Array[] {
    const { rows, ranks, ledger } = this;
    let next = kept?.length ?? ledger.count;
    const counts = ranks.exchange(outgoing.map(({ length }) => Int32Array.of(length)));
    const places = counts.map(([length]) => Int32Array.from({ length }, () => next++));
    this.setCount(next);
    for (const part of rows.parts) {
      const incoming = ranks.exchange(outgoing.map((each) => rows.pack(each, [part])));
      if (kept) rows.copy(kept, 0, this.room, [part]);
      incoming.forEach((words, rank) => rows.scatter(places[rank], words, [part]));
    }
    return places;
  }

  /** Gives the rows from `start` on new IDs, and places in the output after all others. */
  nameRows(start: number): void {
    const { ledger, rows, ranks } = this;
    const counts = [...ranks.gather([ledger.count - start])];
    const before = counts.slice(0, ranks.rank).reduce(plus, 0) - start;
    for (let row = start; row < ledger.count; row++) {
      const id = ledger.nextId + before + row;
      rows.set(row, { order: ledger.nextOrder + before + row, id: [id | 0, id / 2 ** 32] });
    }
    ledger.nextId += counts.reduce(plus);
    ledger.nextOrder += counts.reduce(plus);
  }

  resizeScratch(capacity: number): void {
    this.memory.resize(Object.fromEntries(scratchTables.map((table) => [table, capacity])));
    this.control({ scratchCapacity: capacity });
  }

  /** The room of the neighbour lists, free between steps. */
  get room(): Int32Array {
    return this.memory.column('lists').data as Int32Array;
  }

  overBlocks(pass: string): void {
    this.engine.run(pass, this.shape.blockCount);
  }

  clearTallies(count: number): void {
    const { part } = this.memory.layout.fields.tallies.tested;
    this.memory.words(part).fill(0, 0, (count * part.stride) / 4);
  }

  /** Sums over the first `count` tallies, of this rank alone. */
  sums(names: readonly string[], count: number): number[] {
    return names.map((name) =>
      this.memory.reduce(this.memory.column('tallies', name), count, plus, 0),
    );
  }

  maxima(names: readonly string[], count: number): number[] {
    return names.map((name) =>
      this.memory.reduce(this.memory.column('tallies', name), count, Math.max, 0),
    );
  }

  sumOverRanks(values: readonly number[]): number[] {
    return overRanks(this.ranks, values, plus);
  }

  maxOverRanks(values: readonly number[]): number[] {
    return overRanks(this.ranks, values, Math.max);
  }
}

export const components = (name: string, count = 5): string[] =>
  Array.from({ length: count }, (_, k) => `${name}${k}`);
