/** Box positions must tell particles apart, and in mixed precision they have only 32 bits. */
import { InputError } from '../../core/errors.ts';
import { widen } from '../../physics/precision.ts';
import { failureOfLeast, idOf, valuesAt } from '../base/culprits.ts';
import { activeIn, neighboursOf } from '../base/loops.ts';
import type { Context, Passes, Run } from '../base/module.ts';
import { roles } from '../base/particle.ts';
import { raise } from '../base/tables.ts';

/** In quanta: the smallest H that a run starts with, goes on with in silence, and goes on with at all. */
const [ampleSupport, fairSupport, leastSupport] = [2 ** 14, 2 ** 11, 2 ** 7];

/** Thrown at the start, which is then made again in double precision. */
export class NeedsDouble extends Error {}

export function requireResolution(run: Run, inverseSupport: number, time: number): void {
  if (run.model.precision === 'double') return;
  const support = 1 / (inverseSupport * Math.max(...run.controlValue('quantum')));
  if (time === run.frame.startTime && support < ampleSupport) throw new NeedsDouble();
  if (!(support < fairSupport)) return;
  const what =
    'is too close to its neighbours, next to the extent of the gas, for mixed precision. Set precision = double.';
  const failure = (): Error => failureOfLeast(run, run.particles.support, time, what);
  if (support < leastSupport) throw failure();
  run.warnOnce('resolution', () => failure().message);
}

export const coincidencePasses = (context: Context): Passes => ({
  findCoincident(task) {
    for (const [i, row] of activeIn(context, task)) {
      let coincides = false;
      for (const { j, r } of neighboursOf(context, i)) {
        if (r === 0 && j.role !== roles.image) coincides = true;
      }
      if (coincides) raise(context.store.tallies[task], 'culprit', widen(row) + 1);
    }
  },
});

/** All particles must have been active in the last step. */
export function refuseCoincident(run: Run): void {
  const { particles, tallies, frame } = run;
  tallies.clear(run.tasks.length);
  run.overTasks('findCoincident');
  const row = tallies.markedRow(tallies.columns.culprit);
  if (row < 0) return;
  let other = 0;
  const coincides = (k: number): boolean =>
    k !== row && particles.boxPosition.every((x) => x.at(k) === x.at(row));
  while (other < run.count - 1 && !coincides(other)) other += 1;
  const { position } = particles.start;
  const isExact = position.every((x) => x.at(other) === x.at(row));
  if (!isExact && run.model.precision === 'mixed' && run.ranks.size === 1) throw new NeedsDouble();
  const ids = [idOf(run, row), idOf(run, other)].sort((a, b) => Number(a - b));
  const where = valuesAt(row, position).map((x, k) => frame.origin[k] + frame.length * x);
  throw new InputError(
    `Particle IDs ${ids.join(' and ')} coincide at position (${where.join(', ')})` +
      (isExact
        ? '. Move or merge them.'
        : ', as far as this precision can tell. Move or merge them, or set precision = double.'),
  );
}
