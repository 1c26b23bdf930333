/** The tables beside that of the particles. Modules may add their own. */
import { unitBallVolume } from '../../physics/vector.ts';
import { listField, scalarField, sharing, vectorField } from '../fields/field.ts';
import type { RowFields, Values } from '../fields/field.ts';
import type { Quantities } from '../fields/quantities.ts';
import type { Model } from './model.ts';
import type { Particle } from './particle.ts';
import { activePadding, type TreeShape } from './tree-shape.ts';

export interface TableDeclaration {
  fields: RowFields;
  /** The rows that it needs, with room for `capacity` particles. */
  rows(size: TreeShape & { capacity: number; model: Model }): number;
  /** Whether each thread has a copy, and whether a resize may lose the contents. */
  perThread?: boolean;
  scratch?: boolean;
}

export const int = scalarField({ type: 'int' });
export const double = scalarField({ type: 'double' });
const doubles = vectorField({ type: 'double' });

/** What the host tells the passes. */
const control = {
  /** Rows of the particle table in use, ghosts included. */
  count: int,
  blockSize: int,
  /** The node of the first cell. */
  firstCell: int,
  listCapacity: int,
  scratchCapacity: int,
  /** The first row to be sorted; the cells in the ranges now being split; such ranges in a task. */
  sortStart: int,
  splitWidth: int,
  splitCount: int,
  /** The clock runs from 0 to 1: the user's time at 0, the internal time to 1, and its reading. */
  cycleStart: double,
  cycle: double,
  now: double,
  ccfl: scalarField(),
  /** No step that starts now is longer. */
  longestStep: scalarField(),
  largestSupport: scalarField({ cached: true }),
  /** Of box positions: where 0 lies, the period, and the length of one unit. */
  centre: vectorField({ type: 'double', cached: true }),
  period: vectorField({ type: 'double', cached: true }),
  quantum: vectorField({ cached: true }),
  /** The corners of the box. */
  low: doubles,
  high: doubles,
  /** The frame's velocity, and how far it has moved by now. */
  frameVelocity: doubles,
  frameShift: doubles,
};

/** A box. Half its sides are negative if there is nothing inside. */
const bounds = { middle: vectorField({ type: 'box' }), half: vectorField() };

/** A cell or a group of cells, as it is now. */
const node = {
  middle: bounds.middle,
  /** The largest inside. */
  scatterRadius: scalarField(),
  half: bounds.half,
  /** The range of each component of the velocities inside, when they were last predicted. */
  lowVelocity: vectorField({ group: 'approach' }),
  highVelocity: vectorField({ group: 'approach' }),
};

/** Consecutive cells. The bounds hold all that their pairs touch; `busyCount` adds active ghosts. */
const block = { ...bounds, activeCount: int, busyCount: int };

/** What one task has summed, and then the maxima of positive numbers that it has found. */
export const commonTallies = {
  candidatesTested: scalarField(),
  fallbackEnergy: scalarField(),
  kinetic: scalarField(),
  thermal: scalarField(),
  potential: scalarField(),
  angularMomentum: listField(3),
  speed: scalarField(),
  inverseStep: scalarField(),
  inverseSupport: scalarField(),
  /** The row of a particle that is at fault, plus 1. */
  culprit: scalarField(),
};

/** How often each fallback was used. */
export type Events = Record<string, number>;

export interface Tally extends Values<typeof commonTallies> {
  /** Of the conserved sums: what there is, what came from outside, and the rate at which it comes. */
  total: Quantities;
  external: Quantities;
  externalRate: Quantities;
  events: Events;
}

export function raise<Name extends string>(
  tally: Record<NoInfer<Name>, number>,
  name: Name,
  value: number,
): void {
  tally[name] = Math.max(tally[name], value);
}

/** Beyond this many candidates, a cell's particles are too unlike to share them. */
export const mostShared = 2048;

/** A table of plain numbers is one whose only field is `value`. */
const ints = { value: int };
const scratch = { rows: () => 2 * mostShared, scratch: true, perThread: true };
const [scratchInts, scratchReals] = [
  { ...scratch, fields: ints },
  { ...scratch, fields: { value: scalarField() } },
];

/** Each thread's own: nodes to visit, candidates, and those of them that are near. */
export const scratchTables = {
  queue: scratchInts,
  candidates: scratchInts,
  candidateX: scratchReals,
  candidateY: scratchReals,
  candidateZ: scratchReals,
  candidateScatter: scratchReals,
  near: scratchInts,
  nearDistance: scratchReals,
};

function listEntries({ dimension, smoothing, eta }: Model, capacity: number): number {
  const neighbours = unitBallVolume(dimension) * (smoothing.supportRatio * eta) ** dimension;
  return Math.ceil(1.2 * neighbours * capacity);
}

export const commonTables = {
  control: { fields: control, rows: () => 1 },
  /** Shared between the threads, by `counter`. */
  counters: { fields: ints, rows: () => 64 },
  nodes: { fields: sharing({ cached: true }, node), rows: ({ nodeCount }) => nodeCount },
  blocks: { fields: block, rows: ({ blockCount }) => blockCount },
  /** The blocks that have work. A pass over active particles takes an index into this. */
  tasks: { fields: ints, rows: ({ blockCount }) => blockCount },
  active: { fields: ints, rows: (size) => size.blockCount * (size.blockSize + activePadding) },
  ...scratchTables,
  /** All neighbour lists; between steps, room for sorting. */
  lists: {
    fields: ints,
    rows: (size) => listEntries(size.model, size.capacity) + 4 * mostShared * size.blockCount,
    scratch: true,
  },
} satisfies Record<string, TableDeclaration>;

export const counter = { listsUsed: 0, scratchFull: 32, ghostsStale: 33 } as const;

export type Control = Values<typeof control>;
export type Bounds = Values<typeof bounds>;
export type Node = Values<typeof node>;

/** What passes see of some tables. */
export type StoreOf<Tables extends Record<string, TableDeclaration>> = {
  [Name in keyof Tables]: Tables[Name]['fields'] extends { value: unknown }
    ? number[] & Int32Array
    : Values<Tables[Name]['fields']>[];
};

export interface Store<P = Particle> extends StoreOf<typeof commonTables> {
  particles: P[];
  tallies: Tally[];
}
