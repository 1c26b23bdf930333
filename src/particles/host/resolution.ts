/** In mixed precision a site has 32 bits, and they must resolve the smallest support radius. */
import { failureOfLeast } from './culprits.ts';
import type { Run } from './run.ts';

/** In units of a site: the smallest H that a run starts with, goes on with in silence, and goes on with at all. */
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
  if (support < leastSupport) throw failureOfLeast(run, 'support', time, what);
  run.warnOnce('resolution', () => failureOfLeast(run, 'support', time, what).message);
}
