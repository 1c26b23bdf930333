/**
 * What a piece of physics declares, and the hooks by which a step calls it. The boundaries, the
 * domains and the time stepping are modules too. Hooks run in the order of the modules.
 */
import type { ParticleSettings } from '../../core/settings.ts';
import type { Particles } from '../../core/state.ts';
import type { HostSource } from '../../physics/sources/custom.ts';
import type { SourceParameter } from '../../physics/sources/source.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Field, Fields, Traits } from '../fields/field.ts';
import type { Quantities, Tensor } from '../fields/quantities.ts';
import type { Declarations, Declared } from './declarations.ts';
import type { Frame } from './frame.ts';
import type { Model, Options } from './model.ts';
import type { ParticleSet } from './particle-set.ts';
import type { Exchange, Pair, Particle, State } from './particle.ts';
import type { Space } from './space.ts';
import type { Change, Clock, Ended, Kick, Prediction, Schedule } from './stepping.ts';
import type { Control, Events, Store, Tally } from './tables.ts';

/** What passes are written against. */
export interface Context<P = Particle> {
  model: Model;
  declared: Declared;
  modules: Module[];
  schedule: Schedule;
  store: Store<P>;
  control: Control;
  space: Space;
  host: HostSource[];
}

/** What the host works with. */
export interface Run<P = Particle> extends ParticleSet<P> {
  modules: Module[];
  clock: Clock;
}

/** Passes by name. Each takes the number of a block or of a task. */
export type Passes = Record<string, (task: number) => void>;

/** Each call runs over all j with r < H_i, i itself left out. */
export type Neighbours<P> = () => Iterable<Pair<P>>;

export interface NeighbourPass<P> {
  name: string;
  /** Writes i alone. `dt` is the step that i has just taken, 0 at the start. */
  run(i: P, neighbours: Neighbours<P>, dt: number, events: Events): void;
}

/** A dataset of snapshots. */
export interface Output<P extends Particle = Particle> extends Field {
  value(i: P, now: Prediction<P['start']>): Tensor;
  /** Gives it to the user's particles, if it is neither their member of its name nor an extra. */
  put?(particles: Particles, values: Float64Array): void;
}

/** The hooks that are compiled into the passes, in the order of a step. */
interface PassHooks<P extends Particle, S extends State = P['start']> {
  /** Acts on i, apart from the flow, over a step that began in `start`. */
  kick?(i: P, start: S, dt: number, context: Context, predicting: boolean): Kick<S>;
  /** What rates do to the variables whose change is not the plain one. */
  change?(i: P, step: Change<S>): Partial<S>;
  /** The velocity that a particle moves with, if not its own. */
  driftVelocity?(i: P, velocity: Vector): Vector;
  /** Brings a state back to what the box allows. */
  constrain?(state: S, context: Context): S;
  limitPrediction?(i: P, ended: Ended<S>): Partial<S>;
  /** Its part of `i.gravity`. */
  gravity?(i: P, position: Vector, context: Context): Vector;
  /** Sets what neighbours read. Two threads may do so at once, and must write the same. */
  predict?(i: P, now: Prediction<S>, context: Context): void;
  /** Run in order after the search. */
  neighbourPasses?: NeighbourPass<P>[];
  /** Called once for each pair with r < max(H_i, H_j). For j = i it must give zeros. */
  exchange?(i: P, pair: Pair<P>, events: Events): Exchange<P['rate']>;
  /** Sees what a pair exchanges. `weight` turns that into what the schedule's account holds. */
  watchPair?(i: P, j: P, pair: Exchange, weight: number, tally: Tally, context: Context): void;
  /** Mends the end of a free particle's step. */
  correctStep?(i: P, ended: Ended<S>, dt: number, context: Context): Ended<S>;
  /** Then makes it safe to go on from. The energy that this adds counts as an error. */
  applyFloors?(i: P, ended: Ended<S>, dt: number, events: Events): Partial<S>;
  /** Runs once `i.start` holds the new state. */
  endStep?(i: P, step: { dt: number; row: number; tally: Tally }, context: Context): void;
  /** The longest stable step, given the least of those found so far. */
  stepLimit?(i: P, position: Vector, limit: number, context: Context): number;

  /** By anything but pairs and gravity. It serves only to limit the step. */
  acceleration?(i: P, position: Vector, context: Context): Vector;
  /** Φ where a particle is now, or was some time ago. */
  potential?(position: Vector, ago: number, context: Context): number;
  /** Per mass. */
  internalEnergy?(state: S): number;
  /** The mass, energy and momentum that the module's rates stand for. */
  conservedRates?(i: P, rates: P['rate']): Quantities;
  /** What `Exchange.pressure` was about when the particle's step began. */
  pressureAtStart?(i: P): number;
  /** Mends an image that lies `offset` from its source, mirrored along the axes where `flip` is −1. */
  mirror?(image: P, source: P, flip: Vector, offset: Vector): void;
  /** Gives a particle beyond a transmissive end the state of those inside, of which `mean` tells. */
  follow?(i: P, mean: (value: (j: P) => number) => number): void;
  /** Any further passes, for the module's host hooks to run. */
  passes?(context: Context<P>): Passes;
}

/** The hooks that run on the host. All ranks call each. */
interface HostHooks<P> {
  /** Sets fields from the initial conditions, whose particles lie in the first rows. */
  load?(run: Run<P>, initial: Particles): void;
  /** After the first evaluation; and after the support radii have stopped changing. */
  prepare?(run: Run<P>, reevaluate: () => void): void;
  start?(run: Run<P>, initial: Particles, reevaluate: (afresh: boolean) => void): void;
  /** Sets up new rows; and gives those that flow in their state. */
  initialise?(run: Run<P>, start: number, end: number): void;
  fillInflow?(run: Run<P>, start: number, end: number): void;
  /** `travel` is the farthest that a particle can have gone since the last rebuild. */
  needsRebuild?(run: Run<P>, time: number, travel: number): boolean;
  /** In a rebuild: creates and removes particles; appends ghosts; learns where sorting put each row. */
  createAndRemove?(run: Run<P>, time: number): void;
  addGhosts?(run: Run<P>): void;
  renumber?(run: Run<P>, newRows: Int32Array): void;
  /** Before and after it: no cell is as it was. */
  forgetCells?(run: Run<P>): void;
  /** Brings ghosts up to date with what some passes did to their sources. */
  refreshGhosts?(run: Run<P>, passes: string[]): void;
  /** After a search: counts `ghostsStale` if one was missed. True if there are too few. */
  checkGhosts?(run: Run<P>, travel: number): boolean;
  /** Before the next steps are planned. */
  afterNeighbourPasses?(run: Run<P>): void;
  /** `overPairs` runs a pass that adds to both ends of each pair. */
  beforeExchange?(run: Run<P>, overPairs: (pass: string) => void): void;
  afterStep?(run: Run<P>, time: number): void;
  /** Tells the user of events that are more than routine. */
  warn?(run: Run<P>): void;
  /** The speed of the signals that a particle sends ahead of itself. */
  signalSpeed?(run: Run<P>, row: number): number;
}

export interface Module<P extends Particle = Particle>
  extends Declarations, PassHooks<P>, HostHooks<P> {
  outputs?: Record<string, Output<P>>;
  /** What it keeps on the host: numbers and lists of them, under their names in checkpoints. */
  state?: Record<string, object>;
  /** How far a signal may run in one step, in smoothing lengths. */
  courant?: number;
}

/** A number of the parameter file. A module is given it in internal units. */
export interface ModuleParameter extends SourceParameter, Pick<Traits, 'powers'> {
  /** Whether `hydro resume --set` may change it. */
  resumable?: boolean;
}

/** A line in a species' table of modules. */
export interface ModuleEntry<O = Record<string, number>, P extends Particle = Particle> {
  parameters?: Record<string, ModuleParameter>;
  /** Those that are the same in every run. Only these can have a `dataset`. */
  variables?: Fields;
  /** Names in the initial conditions that decide its fields. Checkpoints keep them. */
  labels?(initial: Particles): string[];
  /** Nothing if it is off. By default the values of the parameters, once each has one. */
  configure?(settings: ParticleSettings, frame: Frame, labels: string[]): (O & Options) | undefined;
  create(options: O, model: Model): Module<P>;
}

/** A kind of particle is what the core gives every particle, and a table of modules. */
export type Species = Record<string, Omit<ModuleEntry<object>, 'create'> & { create: unknown }>;
