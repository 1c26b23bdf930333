/**
 * Beyond a transmissive end lies a buffer of particles that follow those inside. Mirror images would
 * not do: they close in on whatever tries to leave, and push it back.
 *
 * The buffer works as a treadmill. A particle that passes its far side is dropped, and one that enters
 * the box leaves a copy at the far side, so that the flow can go either way.
 */
import { forEachColumn, mapColumns, type Column } from '../../engine/column.ts';
import { conservedRatesOf } from '../base/conserved.ts';
import { cornersOf } from '../base/frame.ts';
import type { Model } from '../base/model.ts';
import type { Module, Run } from '../base/module.ts';
import { isCounted, roles, type Particle } from '../base/particle.ts';
import { scalarField } from '../fields/field.ts';
import { componentsOf, minus, plus, times, type Quantities } from '../fields/quantities.ts';
import { timeUnit } from '../fields/units.ts';
import { axisOf, depthAt, endsOfKind, outwardAt } from './ends.ts';

/** The least and the greatest thickness of a buffer, in support radii. */
const [thinnest, thickest] = [2.5, 3.5];

/** `beyond` has a bit for each end that the particle lay outside when the buffers were last renewed. */
type Buffered = Particle & { beyond: number };

function depthReader(run: Run, end: number): (row: number) => number {
  const [x, box] = [run.particles.start.position[axisOf(end)], cornersOf(run.frame)];
  return (row) => depthAt(end, x.at(row), box);
}

/** Adds copies of the given rows, `outside(row)` beyond the end. */
function addCopies(
  run: Run<Buffered>,
  end: number,
  sources: number[],
  outside: (row: number) => number,
): void {
  const { role, beyond, start } = run.particles;
  const edge = cornersOf(run.frame)[end & 1 ? 'high' : 'low'][axisOf(end)];
  const first = run.appendCopies(sources);
  const fill = (column: Column, value: (row: number) => number): void =>
    column.fill(first, run.count, value);
  fill(start.position[axisOf(end)], (row) => edge + outwardAt(end) * outside(row));
  fill(role, (row) => (role.at(row) === roles.inflowing ? roles.inflowing : roles.outflowing));
  fill(beyond, (row) => beyond.at(row) | (1 << end));
  for (const record of run.declared.rateRecords) {
    forEachColumn(run.particles[record as 'rate'], (column) => fill(column, () => 0));
  }
  run.enrol(first);
}

/** Starts a buffer as the mirror image of the particles inside, and gives its thickness. */
function fillBuffer(run: Run<Buffered>, end: number): number {
  const [depth, { support }] = [depthReader(run, end), run.particles];
  const all = Array.from({ length: run.count }, (_, row) => row);
  const touching = all.filter((row) => depth(row) >= 0 && depth(row) < support.at(row));
  const [count, sum] = run.sumOverRanks([
    touching.length,
    touching.reduce((total, row) => total + support.at(row), 0),
  ]);
  const H = count > 0 ? sum / count : 0;

  // Ending half-way between two layers of a lattice makes the treadmill seamless.
  const nearest = (sign: number): number =>
    all
      .map((row) => sign * depth(row))
      .reduce((best, x) => (x < sign * thinnest * H ? Math.max(best, x) : best), -Infinity);
  const [last, minusNext] = run.maxOverRanks([nearest(1), nearest(-1)]);
  const thickness = Math.min((last - minusNext) / 2, thickest * H) || 0;
  const inside = all.filter((row) => depth(row) >= 0 && depth(row) < thickness);
  addCopies(run, end, inside, depth);
  return thickness > 0 ? thickness : run.controlValue('largestSupport')[0];
}

/** Replaces the particles that have entered the box since the last time. */
function refillBuffer(run: Run<Buffered>, end: number, thickness: number): void {
  const [depth, { beyond }] = [depthReader(run, end), run.particles];
  const entered: number[] = [];
  beyond.fill(0, run.count, (row) => {
    if (depth(row) < 0) return beyond.at(row) | (1 << end);
    if (beyond.at(row) & (1 << end)) entered.push(row);
    return beyond.at(row) & ~(1 << end);
  });
  addCopies(run, end, entered, (row) => thickness - depth(row));
}

/** What pairs have given these particles leaves the sums with them. */
function dropRows(run: Run, isDropped: (row: number) => boolean): void {
  const { field, account } = run.clock.unspent;
  const { sums } = run.state;
  let loss = times(0, sums[account]);
  run.keepRows((row) => {
    if (!isDropped(row)) return true;
    const i = mapColumns(run.particles, (column) => column.at(row)) as Particle;
    loss = plus(loss, conservedRatesOf(run, i, i[field as 'rate'] as Quantities));
    return false;
  });
  const all = run.sumOverRanks(componentsOf(loss)).reverse();
  sums[account] = minus(
    sums[account],
    mapColumns(run.tallies.columns.total, () => all.pop()!),
  );
}

export function outflow(model: Model): Module<Buffered> {
  const ends = endsOfKind(model, 'transmissive');
  /** `topSpeed` is that since the buffers were renewed. */
  const state = { thickness: [0, 0, 0, 0, 0, 0], renewedAt: 0, topSpeed: 0, areEmpty: 0 };

  /** Whether the flow may have crossed much of a buffer. Only this says when, so that no result depends on sorting. */
  function areDue({ frame }: Run, time: number): boolean {
    const travel = (state.topSpeed * (time - state.renewedAt)) / timeUnit(frame);
    return ends.some((end) => travel > 0.25 * state.thickness[end]);
  }

  return {
    fields: { beyond: scalarField({ type: 'int', group: 'identity', stored: 'BeyondEnds' }) },
    state: { outflow: state },
    load({ time }) {
      state.renewedAt = time;
    },
    prepare(_, reevaluate) {
      state.areEmpty = 1;
      reevaluate();
    },
    needsRebuild: (run, time) => state.areEmpty === 1 || areDue(run, time),
    createAndRemove(run, time) {
      if (state.areEmpty) for (const end of ends) state.thickness[end] = fillBuffer(run, end);
      state.areEmpty = 0;
      if (!areDue(run, time)) return;
      const depths = ends.map((end) => depthReader(run, end));
      const hasPassed = (row: number): boolean =>
        depths.some((depth, n) => depth(row) < -state.thickness[ends[n]]);
      dropRows(run, (row) => !isCounted(run.particles.role.at(row)) && hasPassed(row));
      for (const end of ends) refillBuffer(run, end, state.thickness[end]);
      [state.renewedAt, state.topSpeed] = [time, run.clock.unseenSpeed(run.state.tree.topSpeed)];
    },
    afterStep({ tallies }) {
      state.topSpeed = Math.max(state.topSpeed, tallies.maxima(tallies.columns.speed));
    },
  };
}
