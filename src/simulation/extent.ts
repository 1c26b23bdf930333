/** How far particles reach along each axis. */
import type { Box, Dimension, Triple } from '../core/state.ts';
import { overRanks, sumOverRanks, type Ranks } from '../engine/ranks.ts';
import { shortNumber } from './messages.ts';

export const triple = (component: (axis: number) => number): Triple => [
  component(0),
  component(1),
  component(2),
];

export class Extent {
  low = [Infinity, Infinity, Infinity];
  high = [-Infinity, -Infinity, -Infinity];
  count = 0;

  /** Takes in more positions, three values each. Those that are not finite are passed over. */
  include(position: Float64Array): this {
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [this.low[axis], this.high[axis]];
      for (let index = axis; index < position.length; index += 3) {
        const x = position[index];
        if (x < low && x > -Infinity) low = x;
        if (x > high && x < Infinity) high = x;
      }
      [this.low[axis], this.high[axis]] = [low, high];
    }
    this.count += position.length / 3;
    return this;
  }

  /** Takes in what the other ranks have taken in. */
  includeOtherRanks(ranks: Ranks): this {
    this.low = overRanks(ranks, this.low, Math.min);
    this.high = overRanks(ranks, this.high, Math.max);
    this.count = sumOverRanks(ranks, this.count);
    return this;
  }

  span(axis: number): number {
    return Math.max(0, this.high[axis] - this.low[axis]);
  }

  /** Allows for round-off, such as that of sin(π). */
  isFlat(axis: number): boolean {
    return this.span(axis) <= 1e-12 * Math.max(this.span(0), this.span(1), this.span(2));
  }
}

export function describeBox({ origin, size }: Box, dimension: Dimension): string {
  return origin
    .slice(0, dimension)
    .map((low, axis) => `[${shortNumber(low)}, ${shortNumber(low + size[axis])}]`)
    .join(' × ');
}
