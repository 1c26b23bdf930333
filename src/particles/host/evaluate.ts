/** One evaluation of the flow: prediction, search, the scheme's passes, and the end of the step. */
import { InputError, RunError } from '../../core/errors.ts';
import { colourBlocks } from '../cells/colours.ts';
import { refreshHalo } from '../domains/halo.ts';
import { sourceTermsOf } from '../sources.ts';
import { counter } from '../tables.ts';
import { timeUnit } from '../units.ts';
import { arrange, ghostPieces, halosAreThin, needsArranging } from './arrange.ts';
import { highestRow, idMarkedIn } from './culprits.ts';
import { shiftAt } from './frame.ts';
import { requireResolution } from './resolution.ts';
import { requireUnbroken } from './retakes.ts';
import { components } from './run.ts';
import type { Run } from './run.ts';

/** A search is repeated when an H outgrows the ghosts, which two or three rounds put right. */
const mostSearches = 100;
const commonEvents = ['supportCap', 'supportUnsettled'];

export const eventNames = (run: Run): string[] => [...commonEvents, ...run.scheme.events];

function writeAgenda(run: Run, blocks: number[]): void {
  run.memory.column('agenda').data.set(blocks);
  run.agendaLength = blocks.length;
}

/** Brings the copies of particles up to date with what some passes did to their originals. */
function refreshGhosts(run: Run, ...passes: string[]): void {
  refreshHalo(run, passes);
  if (run.ledger.ghostCount === 0) return;
  if (passes.includes('predict')) run.engine.run('placeGhosts', ghostPieces(run));
  run.engine.run('mirrorGhosts', ghostPieces(run));
}

/** Each particle beside a much denser clump lists most of it, so the lists can outgrow any memory. */
function growLists(run: Run, entries: number): void {
  const { memory, rows, ledger } = run;
  try {
    memory.resize({ lists: entries });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { row, highest } = highestRow(run, rows.reader('innerCount'));
    throw new RunError(
      `At t = ${ledger.time}, the lists of neighbours do not fit: particle ID ${rows.id(row)} has ` +
        `${highest}, the most. If it lies beside a dense clump, set h_max. ${error.message}`,
    );
  }
}

/** Runs a pass that writes neighbour lists from `start` on, again with more room if it runs out. */
function fillLists(run: Run, pass: string, pieces: number, start: number): boolean {
  const { memory } = run;
  const counters = memory.column('counters').data;
  [counters[counter.listsUsed], counters[counter.scratchFull]] = [start, 0];
  run.engine.run(pass, pieces);
  const [used, scratchFull] = [counters[counter.listsUsed] >>> 0, counters[counter.scratchFull]];
  if (used > memory.rows('lists')) {
    growLists(run, Math.ceil(1.1 * used));
    run.control({ listCapacity: memory.rows('lists') });
    return false;
  }
  if (scratchFull) run.resizeScratch(4 * memory.rows('candidates'));
  return !scratchFull;
}

/** The blocks with work, and the number of particles that they advance. */
function findWork(run: Run): { blocks: number[]; updates: number } {
  const { memory, shape } = run;
  run.overBlocks('enclose');
  run.engine.run('encloseNodes', 1);
  const [active, busy] = ['activeCount', 'busyCount'].map((name) => memory.column('blocks', name));
  const blocks: number[] = [];
  let updates = 0;
  for (let block = 0; block < shape.blockCount; block++) {
    if (busy.data[block * busy.stride] > 0) blocks.push(block);
    updates += active.data[block * active.stride];
  }
  writeAgenda(run, blocks);
  return { blocks, updates };
}

function searchOwn(run: Run, pieces: number): void {
  do run.clearTallies(pieces);
  while (!fillLists(run, 'search', pieces, 0));
}

function search(run: Run, pieces: number): void {
  searchOwn(run, pieces);
  if (!run.engine.has('searchGhosts')) return;
  refreshGhosts(run, 'search');
  const used = (): number => run.memory.column('counters').data[counter.listsUsed];
  // More room means new lists.
  while (!fillLists(run, 'searchGhosts', pieces, used())) searchOwn(run, pieces);
}

/** Finds each H before there are any ghosts, so somewhat too large at the edges. */
export function solveSupportsAlone(run: Run): void {
  run.overBlocks('predict');
  searchOwn(run, findWork(run).blocks.length);
}

/** Whether a search may have missed a ghost, because its source's H grew more than was allowed for. */
function mustSearchAgain(run: Run, pieces: number, time: number): boolean {
  const { model, engine, ledger } = run;
  if (!model.ghosts) return false;
  const counters = run.memory.column('counters').data;
  counters[counter.ghostsStale] = 0;
  if (model.halos) engine.run('checkHalo', pieces);
  engine.run('checkGhosts', ghostPieces(run));
  const found = [counters[counter.ghostsStale], ...run.maxima(['inverseSlack'], pieces)];
  const [stale, inverseSlack] = run.maxOverRanks(found);
  ledger.haloSlack = Math.min(ledger.haloSlack, 1 / inverseSlack);
  if (!halosAreThin(run, time)) return stale > 0;
  arrange(run, time);
  run.overBlocks('predict');
  return true;
}

function refuseSingularity(run: Run, pieces: number, time: number): void {
  const [what] = sourceTermsOf(run.model.sources).flatMap(
    ({ potential }) => potential?.singularity ?? [],
  );
  const id = what && idMarkedIn(run, run.maxima(['singular'], pieces)[0]);
  if (id) throw new RunError(`At t = ${time}, particle ID ${id} has reached ${what}`);
}

/** Takes what the passes have tallied into the ledger. Gives the shortest stable step. */
function settle(run: Run, pieces: number, time: number, dt: number): number {
  const { ledger, model } = run;
  const [broken, ...local] = run.maxima(
    ['broken', 'inverseSupport', 'inverseStep', 'speed', ...components('wallReach', 6)],
    pieces,
  );
  const [inverseSupport, inverseStep, speed, ...wallReach] = run.maxOverRanks(local);
  refuseSingularity(run, pieces, time);
  requireResolution(run, inverseSupport, time);
  requireUnbroken(run, broken, time, true);

  const events = eventNames(run);
  const names = [
    'tested',
    'fallbackEnergy',
    ...components('booked'),
    ...components('boundaryRate'),
    ...events,
  ];
  const [tested, fallbackEnergy, ...rest] = run.sumOverRanks(run.sums(names, pieces));
  const [booked, boundaryRate] = [rest.splice(0, 5), rest.splice(0, 5)];
  ledger.booked = ledger.booked.map(
    (sum, k) => sum + booked[k] + 0.5 * dt * (ledger.boundaryRate[k] + boundaryRate[k]),
  );
  ledger.fallbackEnergy += fallbackEnergy;
  Object.assign(ledger, { boundaryRate, tested: ledger.tested + tested });
  events.forEach((name, k) => (ledger.events[name] = (ledger.events[name] ?? 0) + rest[k]));

  // With individual steps, the fastest particle may be asleep.
  const isRecent = ledger.arrangedAt === time && !model.individualSteps;
  ledger.speed = Math.max(isRecent ? 0 : ledger.speed, speed);
  ledger.speedSinceTended = Math.max(ledger.speedSinceTended, speed);
  ledger.wallReach = ledger.wallReach.map((reach, wall) => Math.max(reach, wallReach[wall]));
  return 1 / inverseStep;
}

export interface Evaluation {
  updates: number;
  /** With one step for all, in internal units. */
  stableStep: number;
}

/** Where a clock takes part in an evaluation. Each gets the number of blocks with work. */
export interface ClockHooks {
  /** Individual steps are chosen here, as the pairs need them. */
  beforeExchange?(pieces: number): void;
  beforeFinish?(pieces: number): void;
  afterFinish(pieces: number): void;
}

/** Ends the steps that are due at `time`; the caller has set the clock. */
export function evaluate(run: Run, time: number, hooks: ClockHooks): Evaluation {
  const { engine, ledger, scheme, model } = run;
  ledger.stamp += 1;
  run.control({ stamp: ledger.stamp, frameShift: shiftAt(run.frame, time) });
  if (needsArranging(run, time)) arrange(run, time);
  run.overBlocks('predict');

  let work: ReturnType<typeof findWork>;
  let searches = 0;
  do {
    if (++searches > mostSearches) {
      throw new RunError(`At t = ${time}, the support radii at walls or halos do not settle.`);
    }
    refreshGhosts(run, 'exchange', 'finish', 'predict');
    work = findWork(run);
    search(run, work.blocks.length);
  } while (mustSearchAgain(run, work.blocks.length, time));
  const pieces = work.blocks.length;

  for (const [k, { name }] of scheme.passes.entries()) {
    engine.run(name, pieces);
    refreshGhosts(run, ...(k === 0 ? ['search', name] : [name]));
  }
  if (hooks.beforeExchange) {
    hooks.beforeExchange(pieces);
    refreshGhosts(run, 'assignSteps');
  }

  engine.run('outline', pieces);
  const colours = engine.timed('colours', () =>
    colourBlocks(run.memory, model.precision, work.blocks),
  );
  writeAgenda(run, colours.flat());
  let done = 0;
  for (const { length } of colours) {
    engine.run('exchange', done + length, done);
    done += length;
  }
  writeAgenda(run, work.blocks);

  hooks.beforeFinish?.(pieces);
  engine.run('finish', pieces);
  hooks.afterFinish(pieces);
  if (engine.has('diagnose')) engine.run('diagnose', pieces);
  const stableStep = settle(run, pieces, time, (time - ledger.time) / timeUnit(run.frame));
  ledger.time = time;
  return { updates: run.sumOverRanks([work.updates])[0], stableStep };
}
