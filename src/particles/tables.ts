/** The memory of a particle run: what each table holds, and how passes see it. */
import { array, field, rows } from '../engine/layout.ts';
import type { Field, Tables } from '../engine/layout.ts';
import { sum, type Vector } from '../physics/vector.ts';
import { endsOfKind } from './boundaries/ends.ts';
import type { Model } from './model.ts';
import { outputWidthOf } from './output-fields.ts';
import type { Particle, Tally } from './particle.ts';
import type { Scheme, SharedField } from './scheme.ts';
import type { Extent } from './space.ts';

/** What the host tells the passes. */
export interface Control extends Extent {
  /** Rows of the particle table in use, ghosts included. */
  count: number;
  ghostCount: number;
  blockSize: number;
  /** The node of the first cell. */
  firstCell: number;
  listCapacity: number;
  scratchCapacity: number;
  /** The first row to be sorted. */
  sortStart: number;
  /** Cells in the ranges now being split, and such ranges in a piece of work. */
  splitWidth: number;
  splitCount: number;
  /** Marks the cells predicted in this step. */
  stamp: number;
  /** 1 to make every particle active. */
  everyone: number;
  /** The time at clock 0, in the user's units; the length of the cycle; the clock. */
  cycleStart: number;
  cycle: number;
  now: number;
  /** The clock and the cycle for the steps that start now, and the longest that fits the clock. */
  nextNow: number;
  nextCycle: number;
  longestBin: number;
  ccfl: number;
  /** No step that starts now is longer. */
  longestStep: number;
  largestSupport: number;
  low: Vector;
  high: Vector;
  /** The frame's velocity, and how far it has moved by now. */
  frameVelocity: Vector;
  frameShift: Vector;
}

export interface Bounds {
  site: Vector;
  /** Half the sides; negative if there is nothing inside. */
  half: Vector;
}

/** A cell or a group of cells, as it is now. */
export interface Node extends Bounds {
  /** The largest `reach` inside. */
  reach: number;
  /** The range of each component of the velocities inside, when they were last predicted. */
  lowVelocity: Vector;
  highVelocity: Vector;
}

/** What lets a cell sleep: how it was at `time`, and how fast that can change. */
export interface Cell {
  half: Vector;
  time: number;
  speed: number;
  largestSupport: number;
  wake: number;
}

/** Consecutive cells: the unit of work. Its bounds hold all that its active particles touch. */
export interface Block extends Bounds {
  /** Active particles, and after them active ghosts. */
  activeCount: number;
  busyCount: number;
  wake: number;
}

export interface Ghost {
  row: number;
  source: number;
  /** Along each axis: −1 if mirrored, else 1; and twice the wall's site. */
  flip: Vector;
  pivot: Vector;
}

/** A particle in the user's units. */
export interface Reported {
  position: Vector;
  velocity: Vector;
  mass: number;
  internalEnergy: number;
  density: number;
  pressure: number;
  supportRadius: number;
  tracers: Vector;
}

export interface Store {
  control: Control[];
  /** Shared counters, by `counter`. */
  counters: Int32Array;
  particles: Particle[];
  ghosts: Ghost[];
  nodes: Node[];
  cells: Cell[];
  stamps: Int32Array;
  blocks: Block[];
  /** The blocks that have work. Passes over active particles take a place in it. */
  agenda: Int32Array;
  tallies: Tally[];
  active: Int32Array;
  reported: Reported[];
  /** Each thread's own: nodes to visit, candidates, and those of them that are near. */
  queue: Int32Array;
  candidates: Int32Array;
  candidateX: number[];
  candidateY: number[];
  candidateZ: number[];
  candidateReach: number[];
  near: Int32Array;
  nearDistance: number[];
  /** All neighbour lists; between steps, room for sorting. */
  lists: Int32Array;
}

export const counter = { listsUsed: 0, scratchFull: 32, ghostsStale: 33 } as const;

/** Sums. Those that end in a digit are the components of a budget or a vector. */
const budget = (name: string): string[] => [0, 1, 2, 3, 4].map((k) => `${name}${k}`);
export const sumNames = [
  ...['tested', 'supportCap', 'supportUnsettled', 'kinetic', 'thermal'],
  ...['potential', 'fallbackEnergy', 'deficit', 'energy'],
  ...['booked', 'boundaryRate', 'total', 'spin'].flatMap(budget),
];
/** Maxima of positive numbers. A particle is named by its row plus 1. */
export const maximumNames = [
  ...[
    'speed',
    'inverseStep',
    'step',
    'inverseSupport',
    'inverseSlack',
    'broken',
    'singular',
    'massRatio',
  ],
  ...[0, 1, 2, 3, 4, 5].map((wall) => `wallReach${wall}`),
];

export const scratchTables = [
  ...['queue', 'candidates', 'candidateX', 'candidateY', 'candidateZ', 'candidateReach'],
  ...['near', 'nearDistance'],
];

/** Whether some particles are found by others and do not search for themselves. */
export const hasPassive = (model: Model): boolean => model.individualSteps || model.ghosts;

const when = <T>(condition: boolean, fields: T): T | object => (condition ? fields : {});
const all = (type: Field['type'], ...names: string[]): Record<string, Field> =>
  Object.fromEntries(names.map((name) => [name, field(type)]));

/** The parts that a ghost copies from its source. */
export function sharedParts(model: Model, scheme: Scheme): Record<string, SharedField>[] {
  const { real, dimension, individualSteps } = model;
  return [
    ...scheme.shared,
    { ...when(model.hasGravity, { gravity: { ...field(real, dimension), spatial: true } }) },
    { ...when(individualSteps, all(real, 'elapsed', 'overdue', 'remaining', 'startPressure')) },
    { ...when(individualSteps, all(real, 'wantedStep')) },
    { ...when(individualSteps, all('double', 'start', 'end', 'wake', 'deadline')) },
  ] as Record<string, SharedField>[];
}

function particleParts(model: Model, scheme: Scheme, site: Field): Record<string, Field>[] {
  const { real, dimension, individualSteps } = model;
  const rates = field(real, scheme.rateCount);
  return [
    { site, inverseSupport: field(real) },
    ...sharedParts(model, scheme),
    { ...when(hasPassive(model), all(real, 'reach')) },
    { guess: field(real) },
    { ...when(model.halos, all(real, 'allowance', 'exported')) },
    { newRate: rates, ...when(individualSteps, { gained: rates, prepaid: rates }) },
    {
      position: field('double', dimension),
      startVelocity: field('double', dimension),
      ...all('double', 'startMass', 'startEnergy'),
      tracers: field('double', model.tracerCount),
      rate: rates,
    },
    {
      ...all(real, 'startDensity', 'support', 'weight', 'energyDebt'),
      ...all(real, 'boost', 'divergence', 'signalSpeed', 'stableStep', 'farthest'),
      ...all('int', 'listStart', 'innerCount', 'outerCount'),
    },
    scheme.own,
    { outputs: field(real, sum((model.outputFields ?? []).map(outputWidthOf))) },
    // `order` is the row in the initial conditions. `beyond` has a bit for each transmissive end
    // that the particle lay outside when last arranged.
    {
      ...all('int', 'role', 'order'),
      id: field('int', 2),
      ...when(endsOfKind(model, 'transmissive').length > 0, all('int', 'beyond')),
    },
  ] as Record<string, Field>[];
}

export function tablesOf(model: Model, scheme: Scheme): Tables {
  const { real, dimension } = model;
  const site = field(model.precision === 'mixed' ? 'int' : 'double', dimension);
  const [reals, doubles] = [field(real, dimension), field('double', dimension)];
  const scratch = { scratch: true };
  const mine = { scratch: true, perThread: true };
  return {
    control: rows({
      ...all('int', 'count', 'ghostCount', 'blockSize', 'firstCell', 'splitWidth', 'stamp'),
      ...all('int', 'listCapacity', 'scratchCapacity', 'sortStart', 'splitCount', 'everyone'),
      ...all('double', 'cycleStart', 'cycle', 'now', 'nextNow', 'nextCycle', 'longestBin'),
      ...all(real, 'ccfl', 'largestSupport', 'longestStep'),
      ...{ centre: doubles, period: doubles, quantum: reals, low: doubles, high: doubles },
      ...{ frameVelocity: doubles, frameShift: doubles },
    }),
    counters: array('int'),
    particles: { parts: particleParts(model, scheme, site) },
    ghosts: rows({
      ...all('int', 'row', 'source'),
      ...{ flip: reals, pivot: site },
    }),
    nodes: {
      parts: [
        { site, reach: field(real), half: reals },
        { lowVelocity: reals, highVelocity: reals },
      ],
    },
    cells: rows({
      half: reals,
      ...all(real, 'speed', 'largestSupport'),
      ...all('double', 'time', 'wake'),
    }),
    stamps: array('int'),
    blocks: rows({
      site,
      half: reals,
      ...all('int', 'activeCount', 'busyCount'),
      wake: field('double'),
    }),
    agenda: array('int'),
    tallies: rows(all('lanes', ...sumNames, ...scheme.events, ...maximumNames)),
    active: array('int'),
    reported: rows({
      ...{ position: doubles, velocity: doubles, tracers: field('double', model.tracerCount) },
      ...all('double', 'mass', 'internalEnergy', 'density', 'pressure', 'supportRadius'),
    }),
    ...Object.fromEntries(
      scratchTables.map((name) => [
        name,
        array(['queue', 'candidates', 'near'].includes(name) ? 'int' : real, mine),
      ]),
    ),
    lists: array('int', scratch),
  };
}
