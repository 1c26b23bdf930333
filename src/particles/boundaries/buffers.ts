/**
 * Beyond a transmissive end lies a buffer of particles that follow the gas inside. Mirror images would
 * not do: they close in on whatever tries to leave, and push it back.
 *
 * The buffer works as a treadmill. A particle that passes its far side is dropped, and one that enters
 * the box leaves a copy at the far side, so gas can flow either way.
 */
import type { Vector } from '../../physics/vector.ts';
import { cornersOf } from '../host/frame.ts';
import type { Run } from '../host/run.ts';
import { roles } from '../particle.ts';
import type { Particle } from '../particle.ts';
import { timeUnit } from '../units.ts';
import { axisOf, depthAt, endsOfKind, outwardAt } from './ends.ts';

/** The least and the greatest thickness of a buffer, in support radii. */
const [thinnest, thickest] = [2.5, 3.5];

/** Whether the gas may have crossed much of a buffer. This alone says when, so that no result depends on sorting. */
export function buffersAreDue({ model, ledger, frame }: Run, time: number): boolean {
  const travel = (ledger.speedSinceTended * (time - ledger.tendedAt)) / timeUnit(frame);
  return endsOfKind(model, 'transmissive').some((end) => travel > 0.25 * ledger.bands[end]);
}

function depthReader(run: Run, end: number): (row: number) => number {
  const [x, box] = [run.rows.reader('position', axisOf(end)), cornersOf(run.frame)];
  return (row) => depthAt(end, x(row), box);
}

/** Adds followers that are copies of the given rows, `outside(row)` beyond the end. */
function addCopies(
  run: Run,
  end: number,
  sources: number[],
  outside: (row: number) => number,
): void {
  const { rows, ledger } = run;
  const { low, high } = cornersOf(run.frame);
  const axis = axisOf(end);
  const places = sources.map((row) => (end & 1 ? high : low)[axis] + outwardAt(end) * outside(row));
  const start = ledger.count;
  run.setCount(start + sources.length);
  rows.copy(sources, start, run.room);
  const fill = (name: string, component: number, value: (row: number) => number): void =>
    rows.fill(name, component, start, ledger.count, value);
  const [role, beyond] = [rows.reader('role'), rows.reader('beyond')];
  fill('position', axis, (row) => places[row - start]);
  fill('role', 0, (row) => (role(row) === roles.inflowing ? roles.inflowing : roles.following));
  fill('beyond', 0, (row) => beyond(row) | (1 << end));
  for (const name of run.model.individualSteps ? ['rate', 'gained'] : ['rate']) {
    for (let k = 0; k < run.scheme.rateCount; k++) fill(name, k, () => 0);
  }
  run.nameRows(start);
}

/** Starts each buffer as the mirror image of the gas inside. Support radii must be known. */
export function fillBuffers(run: Run): void {
  const { rows, ledger } = run;
  for (const end of endsOfKind(run.model, 'transmissive')) {
    const [depth, support] = [depthReader(run, end), rows.reader('support')];
    const all = Array.from({ length: ledger.count }, (_, row) => row);
    const touching = all.filter((row) => depth(row) >= 0 && depth(row) < support(row));
    const [count, sum] = run.sumOverRanks([
      touching.length,
      touching.reduce((total, row) => total + support(row), 0),
    ]);
    const H = count > 0 ? sum / count : 0;

    // Ending half-way between two layers of a lattice makes the treadmill seamless.
    const nearest = (sign: number, limit: number): number =>
      all.reduce(
        (best, row) =>
          sign * depth(row) < sign * limit ? Math.max(best, sign * depth(row)) : best,
        -Infinity,
      );
    const [last, minusNext] = run.maxOverRanks([
      nearest(1, thinnest * H),
      nearest(-1, thinnest * H),
    ]);
    const thickness = Math.min((last - minusNext) / 2, thickest * H) || 0;
    ledger.bands[end] = thickness > 0 ? thickness : run.controlValue('largestSupport')[0];
    addCopies(
      run,
      end,
      all.filter((row) => depth(row) >= 0 && depth(row) < thickness),
      depth,
    );
  }
}

/** Whether a row's particle has passed the far side of a buffer. */
export function spentTest(run: Run): (row: number) => boolean {
  const role = run.rows.reader('role');
  const ends = endsOfKind(run.model, 'transmissive').map((end) => ({
    depth: depthReader(run, end),
    band: run.ledger.bands[end],
  }));
  return (row) =>
    role(row) >= roles.inflowing && ends.some(({ depth, band }) => depth(row) < -band);
}

/** What dropping a particle takes from the totals: amounts still owed to it, and its rate. */
export function lossOf({ rows, scheme, model }: Run, row: number): Vector {
  const particle = { mass: rows.get(row, 'startMass')[0] };
  return scheme.budget(
    particle as unknown as Particle,
    rows.get(row, model.individualSteps ? 'gained' : 'rate'),
  );
}

/** Replaces the followers that have entered the box since the last time. */
export function refillBuffers(run: Run): void {
  const { rows, ledger } = run;
  for (const end of endsOfKind(run.model, 'transmissive')) {
    const [depth, beyond] = [depthReader(run, end), rows.reader('beyond')];
    const entered: number[] = [];
    rows.fill('beyond', 0, 0, ledger.count, (row) => {
      if (depth(row) < 0) return beyond(row) | (1 << end);
      if (beyond(row) & (1 << end)) entered.push(row);
      return beyond(row) & ~(1 << end);
    });
    addCopies(run, end, entered, (row) => ledger.bands[end] - depth(row));
  }
}
