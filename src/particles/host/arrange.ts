/**
 * Now and then the particles are arranged anew: those that left go, new ones come, walls get their
 * ghosts, and all are sorted into compact cells. In between, the cells only stretch.
 */
import { RunError } from '../../core/errors.ts';
import {
  buffersAreDue,
  fillBuffers,
  lossOf,
  refillBuffers,
  spentTest,
} from '../boundaries/buffers.ts';
import { addGhosts, needsGhosts } from '../boundaries/ghosts.ts';
import { addInflow, needsInflow } from '../boundaries/inflow.ts';
import { ghostsPerPiece } from '../boundaries/mirror.ts';
import { cellSize } from '../cells/shape.ts';
import { nowhere } from '../cells/bounds.ts';
import { addHalo } from '../domains/halo.ts';
import { migrate } from '../domains/partition.ts';
import { roles } from '../particle.ts';
import { unitsPerPeriod } from '../space.ts';
import { timeUnit } from '../units.ts';
import { cornersOf } from './frame.ts';
import type { Run } from './run.ts';

/** Sorting pays once the searches have tested this many candidates per particle, by dimension. */
const testsBetweenSorts = [2000, 1200, 5000];
/** The period of an axis that does not wrap, over the extent of the gas. */
const openPeriod = 8;

/** The farthest that a particle can have gone since it was arranged. */
const travelBy = ({ ledger, frame }: Run, time: number): number =>
  (ledger.speed * (time - ledger.arrangedAt)) / timeUnit(frame);

/** Two particles may have closed in from both sides, and sped up since their speeds were noted. */
export const halosAreThin = (run: Run, time: number): boolean =>
  run.model.halos && 2.5 * travelBy(run, time) >= run.ledger.haloSlack;

export function needsArranging(run: Run, time: number): boolean {
  const { ledger, model } = run;
  const travel = travelBy(run, time);
  return (
    ledger.tested > testsBetweenSorts[model.dimension - 1] * ledger.population ||
    travel > ledger.leeway ||
    halosAreThin(run, time) ||
    needsGhosts(run, travel) ||
    buffersAreDue(run, time) ||
    needsInflow(run)
  );
}

/** Drops the ghosts, and if asked the followers that have passed their buffer. */
function dropPassengers(run: Run, spentToo: boolean): void {
  const { ledger, rows } = run;
  if (!run.model.ghosts && !spentToo) return;
  const [role, isSpent] = [rows.reader('role'), spentTest(run)];
  const loss = ledger.booked.map(() => 0);
  const kept = new Int32Array(ledger.count);
  let count = 0;
  for (let row = 0; row < ledger.count; row++) {
    if (role(row) >= roles.ghost) continue;
    if (!spentToo || !isSpent(row)) kept[count++] = row;
    else lossOf(run, row).forEach((value, k) => (loss[k] += value));
  }
  const account = run.model.individualSteps ? ledger.booked : ledger.boundaryRate;
  run.sumOverRanks(loss).forEach((value, k) => (account[k] -= value));
  rows.copy(kept.subarray(0, count), 0, run.room);
  run.setCount(count);
}

/** Sets the periods, and the largest H for which the nearest image is the only one in reach. */
function measureSpace(run: Run): void {
  const { model, ledger, frame, settings } = run;
  const box = cornersOf(frame);
  const ranges = model.boundaries.map((ends, axis) => {
    let [low, high] = [box.low[axis], box.high[axis]];
    if (ends[0] === 'periodic') return [low, high];
    if (ends.every((kind) => kind === 'open')) [low, high] = [Infinity, -Infinity];
    const x = run.rows.reader('position', axis);
    for (let row = 0; row < ledger.count; row++) {
      low = Math.min(low, x(row));
      high = Math.max(high, x(row));
    }
    const [minusLow, highest] = run.maxOverRanks([-low, high]);
    return [-minusLow, highest];
  });
  const sides = ranges.map(([low, high]) => high - low);
  const extent = Math.max(...sides) || 1;
  const wraps = model.boundaries.map(([kind]) => kind === 'periodic');
  const period = sides.map((side, k) => (wraps[k] ? side : openPeriod * extent));
  const closedSides = sides.filter((_, k) => !model.boundaries[k].includes('open'));
  const userCap = ((settings.h_max ?? Infinity) * model.smoothing.supportRatio) / frame.length;
  ledger.leeway = wraps.every(Boolean) ? Number.MAX_VALUE : extent / 2;
  run.control({
    period,
    centre: ranges.map(([low, high]) => (low + high) / 2),
    quantum: period.map((side) => side / unitsPerPeriod(model.precision)),
    largestSupport: Math.min(userCap, extent, ...closedSides.map((side) => 0.499 * side)),
  });
}

/** Makes the next prediction take in every cell, and empties the tree. */
export function resetCells({ memory, shape }: Run): void {
  const wake = memory.column('cells', 'wake');
  for (let cell = 0; cell < shape.cellCount; cell++) wake.data[cell * wake.stride] = -1;
  const { part } = memory.layout.fields.nodes.half;
  const halves = memory.columns('nodes', 'half');
  // Only the end of each level has nodes that no refit reaches.
  let [start, count] = [shape.firstCell, shape.cellCount];
  for (; start > 0; [start, count] = [(start - 1) / 4, Math.ceil(count / 4)]) {
    for (let node = start + count; (node - start) % 4 !== 0; node++) {
      memory.words(part).fill(0, (node * part.stride) / 4, ((node + 1) * part.stride) / 4);
      for (const { data, stride } of halves) data[node * stride] = nowhere;
    }
  }
}

/** Sorts the rows from `start` on. */
function sortIntoCells(run: Run, start: number): void {
  const { engine, ledger, shape, memory } = run;
  if (start === ledger.count) return;
  run.overBlocks('sortKeys');
  for (let width = 2 ** Math.ceil(Math.log2(shape.cellCount)); width > 1; width /= 2) {
    const splitCount = Math.ceil(shape.blockSize / (width * cellSize));
    run.control({ sortStart: start, splitWidth: width, splitCount });
    engine.run('sortSplit', Math.ceil(shape.cellCount / (width * splitCount)));
  }
  engine.timed('reorder', () => {
    const [order, room] = [run.room.subarray(0, ledger.count), run.room.subarray(ledger.count)];
    run.rows.copy(order.subarray(start), start, room);
    if (!run.halo && ledger.ghostCount === 0) return;
    order.forEach((old, row) => (room[old] = row));
    for (const list of run.halo ? [...run.halo.sent, ...run.halo.received] : []) {
      list.forEach((old, k) => (list[k] = room[old]));
    }
    for (const { data, stride } of ['row', 'source'].map((name) => memory.column('ghosts', name))) {
      for (let k = 0; k < ledger.ghostCount; k++) data[k * stride] = room[data[k * stride]];
    }
  });
}

export const ghostPieces = ({ ledger }: Run): number =>
  Math.ceil(ledger.ghostCount / ghostsPerPiece);

/** `time` is that of the step under way. */
export function arrange(run: Run, time: number, withNewBuffers = false): void {
  const { ledger } = run;
  const tends = buffersAreDue(run, time);
  dropPassengers(run, tends);
  if (withNewBuffers) fillBuffers(run);
  if (tends) {
    refillBuffers(run);
    Object.assign(ledger, {
      tendedAt: time,
      speedSinceTended: run.model.individualSteps ? ledger.speed : 0,
    });
  }
  if (needsInflow(run)) addInflow(run);
  [ledger.population] = run.sumOverRanks([ledger.count]);
  if (ledger.population === 0) throw new RunError(`All the gas has left the box by t = ${time}.`);
  measureSpace(run);
  run.halo = undefined;
  if (run.model.halos) run.engine.timed('migrate', () => migrate(run));
  resetCells(run);
  run.overBlocks('predict');
  // Copies get cells of their own, which leaves those of the particles that search compact and full.
  const own = ledger.count;
  sortIntoCells(run, 0);
  if (run.model.halos) run.engine.timed('halo', () => addHalo(run));
  addGhosts(run);
  if (ledger.ghostCount > 0) run.engine.run('placeGhosts', ghostPieces(run));
  sortIntoCells(run, own);
  resetCells(run);
  Object.assign(ledger, { arrangedAt: time, tested: 0 });
}
