/**
 * Now and then the tree is built anew: particles that have left go, new ones come, all are shared out
 * over the ranks and sorted into compact cells, and ghosts are made. In between, cells only stretch.
 */
import { RunError } from '../core/errors.ts';
import { cornersOf } from './base/frame.ts';
import type { Run } from './base/module.ts';
import { isGhost } from './base/particle.ts';
import { unitsPerPeriod } from './base/space.ts';
import { migrate } from './domains/partition.ts';
import { timeUnit } from './fields/units.ts';
import { emptySpareNodes, sortIntoCells } from './tree/build.ts';

/** Sorting pays once the searches have tested this many candidates per particle, by dimension. */
const testsBetweenSorts = [2000, 1200, 5000];
/** The period of an axis that does not wrap, over the extent of the particles. */
const openPeriod = 8;

/** The farthest that a particle can have gone since the last rebuild. */
export const travelBy = ({ state: { tree }, frame }: Run, time: number): number =>
  (tree.topSpeed * (time - tree.builtAt)) / timeUnit(frame);

export function needsRebuild(run: Run, time: number): boolean {
  const { tree, census } = run.state;
  const travel = travelBy(run, time);
  return (
    tree.candidatesTested > testsBetweenSorts[run.model.dimension - 1] * census.population ||
    travel > tree.longestTravel ||
    run.modules.some((module) => module.needsRebuild?.(run, time, travel))
  );
}

/** Sets the periods, and the largest H within which a particle has only one periodic image. */
function measureSpace(run: Run): void {
  const { model, frame, settings } = run;
  const box = cornersOf(frame);
  const ranges = model.boundaries.map((ends, axis) => {
    let [low, high] = [box.low[axis], box.high[axis]];
    if (ends[0] === 'periodic') return [low, high];
    if (ends.every((kind) => kind === 'open')) [low, high] = [Infinity, -Infinity];
    const x = run.particles.start.position[axis];
    for (let row = 0; row < run.count; row++) {
      low = Math.min(low, x.at(row));
      high = Math.max(high, x.at(row));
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
  run.state.tree.longestTravel = wraps.every(Boolean) ? Infinity : extent / 2;
  run.control({
    period,
    centre: ranges.map(([low, high]) => (low + high) / 2),
    quantum: period.map((side) => side / unitsPerPeriod(model.precision)),
    largestSupport: Math.min(userCap, extent, ...closedSides.map((side) => 0.499 * side)),
  });
}

/** Ghosts get cells of their own, which leaves those of the particles that search compact and full. */
function addGhosts(run: Run): void {
  const own = run.count;
  for (const module of run.modules) module.addGhosts?.(run);
  if (run.count === own) return;
  sortIntoCells(run, own);
  const [oldRows, newRows] = [
    run.rows.room.subarray(0, run.count),
    run.rows.room.subarray(run.count),
  ];
  oldRows.forEach((old, row) => (newRows[old] = row));
  for (const module of run.modules) module.renumber?.(run, newRows);
}

/** `time` is that of the step under way. */
export function rebuild(run: Run, time: number): void {
  const { modules, model, particles } = run;
  const { census, tree } = run.state;
  if (model.hasGhosts) run.keepRows((row) => !isGhost(particles.role.at(row)));
  for (const module of modules) module.createAndRemove?.(run, time);
  [census.population] = run.sumOverRanks([run.count]);
  if (census.population === 0) throw new RunError(`All the gas has left the box by t = ${time}.`);
  measureSpace(run);
  if (model.hasHalos) run.engine.timed('migrate', () => migrate(run));
  for (const module of modules) module.forgetCells?.(run);
  run.overBlocks('predict');
  sortIntoCells(run, 0);
  addGhosts(run);
  for (const module of modules) module.forgetCells?.(run);
  emptySpareNodes(run);
  [tree.builtAt, tree.candidatesTested] = [time, 0];
}
