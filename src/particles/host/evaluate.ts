/** One evaluation of the flow: prediction, search, the scheme's passes, and the end of the step. */
import { RunError } from '../../core/errors.ts';
import { colourBlocks } from '../cells/colours.ts';
import { roles } from '../particle.ts';
import { counter } from '../tables.ts';
import { timeUnit } from '../units.ts';
import { arrange, ghostPieces, needsArranging } from './arrange.ts';
import { shiftAt } from './frame.ts';
import { components } from './run.ts';
import type { Run } from './run.ts';

/** The smallest H may span no fewer of the units of a site than this. */
const coarsestResolution = 2 ** 12;
const commonEvents = ['supportCap', 'supportUnsettled'];

export const eventNames = (run: Run): string[] => [...commonEvents, ...run.scheme.events];

function writeAgenda(run: Run, blocks: number[]): void {
  run.memory.column('agenda').data.set(blocks);
  run.agendaLength = blocks.length;
}

/** Brings the copies of particles up to date with their originals. */
function refreshGhosts(run: Run): void {
  if (run.ledger.ghostCount > 0) run.engine.run('mirrorGhosts', ghostPieces(run));
}

/** Runs a pass that writes neighbour lists from `start` on, again with more room if it runs out. */
function fillLists(run: Run, pass: string, pieces: number, start: number): boolean {
  const { memory } = run;
  const counters = memory.column('counters').data;
  [counters[counter.listsUsed], counters[counter.scratchFull]] = [start, 0];
  run.engine.run(pass, pieces);
  const [used, scratchFull] = [counters[counter.listsUsed] >>> 0, counters[counter.scratchFull]];
  if (used > memory.rows('lists')) {
    memory.resize({ lists: Math.ceil(1.1 * used) });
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

function search(run: Run, pieces: number): void {
  const { memory } = run;
  for (;;) {
    run.clearTallies(pieces);
    if (!fillLists(run, 'search', pieces, 0)) continue;
    if (!run.engine.has('searchGhosts')) return;
    refreshGhosts(run);
    const used = memory.column('counters').data[counter.listsUsed];
    if (fillLists(run, 'searchGhosts', pieces, used)) return;
  }
}

/** Whether some ghost's source has outgrown the distance from which it was looked for. */
function ghostsAreStale(run: Run): boolean {
  if (!run.model.ghosts) return false;
  const stale = run.memory.column('counters').data;
  stale[counter.ghostsStale] = 0;
  run.engine.run('checkGhosts', ghostPieces(run));
  return run.maxOverRanks([stale[counter.ghostsStale]])[0] > 0;
}

export function failure(run: Run, row: number, time: number, what: string): RunError {
  return new RunError(`At t = ${time}, particle ID ${run.rows.id(row)} ${what}`);
}

/** The row in which a field is least. */
export function rowOfLeast(run: Run, name: string): number {
  const [value, role] = [run.rows.reader(name), run.rows.reader('role')];
  let found = -1;
  for (let row = 0; row < run.ledger.count; row++) {
    if (role(row) < roles.ghost && (found < 0 || value(row) < value(found))) found = row;
  }
  return found;
}

/** Takes what the passes have tallied into the ledger. Gives the shortest stable step. */
function settle(run: Run, pieces: number, time: number, dt: number): number {
  const { ledger, model } = run;
  const [broken, inverseSupport] = run.maxima(['broken', 'inverseSupport'], pieces);
  const quantum = Math.max(...run.controlValue('quantum'));
  if (model.precision === 'mixed' && inverseSupport * quantum * coarsestResolution > 1) {
    const what =
      'is too close to its neighbours, next to the extent of the gas, for mixed precision.';
    throw failure(run, rowOfLeast(run, 'support'), time, `${what} Set precision = double.`);
  }
  if (broken > 0) {
    const advice = 'Lower ccfl, or try another solver or precision = double.';
    throw failure(
      run,
      broken - 1,
      time,
      `no longer has a finite state and a positive mass. ${advice}`,
    );
  }

  const events = eventNames(run);
  const names = ['tested', ...components('booked'), ...components('boundaryRate'), ...events];
  const [tested, ...rest] = run.sumOverRanks(run.sums(names, pieces));
  const [booked, boundaryRate] = [rest.splice(0, 5), rest.splice(0, 5)];
  ledger.booked = ledger.booked.map(
    (sum, k) => sum + booked[k] + 0.5 * dt * (ledger.boundaryRate[k] + boundaryRate[k]),
  );
  Object.assign(ledger, { boundaryRate, tested: ledger.tested + tested });
  events.forEach((name, k) => (ledger.events[name] = (ledger.events[name] ?? 0) + rest[k]));

  const maxima = run.maxima(['inverseStep', 'speed', ...components('wallReach', 6)], pieces);
  const [inverseStep, speed, ...wallReach] = run.maxOverRanks(maxima);
  // With individual steps, the fastest particle may be asleep.
  const isRecent = ledger.arrangedAt === time && !model.individualSteps;
  ledger.speed = Math.max(isRecent ? 0 : ledger.speed, speed);
  ledger.wallReach = ledger.wallReach.map((reach, wall) => Math.max(reach, wallReach[wall]));
  return 1 / inverseStep;
}

export interface Evaluation {
  updates: number;
  /** With one step for all, in internal units. */
  stableStep: number;
}

/**
 * Ends the steps that are due at `time`; the caller has set the clock. With individual steps,
 * `planSteps` chooses the next ones just before the pairs exchange, which needs them.
 */
export function evaluate(run: Run, time: number, planSteps?: (pieces: number) => void): Evaluation {
  const { engine, ledger, scheme, model } = run;
  ledger.stamp += 1;
  run.control({ stamp: ledger.stamp, frameShift: shiftAt(run.frame, time) });
  if (needsArranging(run, time)) arrange(run, time);
  run.overBlocks('predict');

  let work: ReturnType<typeof findWork>;
  do {
    if (ledger.ghostCount > 0) engine.run('placeGhosts', ghostPieces(run));
    refreshGhosts(run);
    work = findWork(run);
    search(run, work.blocks.length);
  } while (ghostsAreStale(run));
  const pieces = work.blocks.length;

  for (const { name } of scheme.passes) {
    engine.run(name, pieces);
    refreshGhosts(run);
  }
  if (planSteps) {
    planSteps(pieces);
    refreshGhosts(run);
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

  engine.run('finish', pieces);
  if (model.individualSteps) run.overBlocks('schedule');
  const stableStep = settle(run, pieces, time, (time - ledger.time) / timeUnit(run.frame));
  ledger.time = time;
  return { updates: run.sumOverRanks([work.updates])[0], stableStep };
}
