/** Orders the blocks so that those which add to the same particle never run at the same time. */
import type { Columns } from '../../engine/column.ts';
import type { ParticleSet } from '../base/particle-set.ts';
import { unitsPerPeriod } from '../base/space.ts';
import type { Bounds } from '../base/tables.ts';

/**
 * Gives each block the first colour that no block it overlaps has. Colours run one after another,
 * so every particle receives its sums in an order that does not depend on the threads.
 */
export function colourBlocks(set: ParticleSet, blocks: number[]): number[][] {
  const bounds = set.memory.view('blocks') as Columns<Bounds>;
  const periods = set.controlValue('period');
  const dimension = periods.length;
  // As fractions of the period.
  const middle = new Float64Array(dimension * blocks.length);
  const half = new Float64Array(dimension * blocks.length);
  blocks.forEach((block, n) => {
    for (let k = 0; k < dimension; k++) {
      middle[dimension * n + k] = bounds.middle[k].at(block) / unitsPerPeriod(set.model.precision);
      half[dimension * n + k] = bounds.half[k].at(block) / periods[k];
    }
  });
  const overlap = (a: number, b: number): boolean => {
    for (let k = 0; k < dimension; k++) {
      const apart = middle[dimension * a + k] - middle[dimension * b + k];
      const room = Math.abs(apart - Math.floor(apart + 0.5));
      if (room > half[dimension * a + k] + half[dimension * b + k]) return false;
    }
    return true;
  };

  const colours: number[][] = [];
  for (let n = 0; n < blocks.length; n++) {
    const free = colours.find((members) => members.findLast((m) => overlap(m, n)) === undefined);
    if (free) free.push(n);
    else colours.push([n]);
  }
  return colours.map((members) => members.map((n) => blocks[n]));
}
