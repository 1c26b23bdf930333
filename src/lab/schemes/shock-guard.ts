/**
 * A scheme that chooses cell by cell moves shocks at the wrong speed, so it must give way to a
 * conservative one near them. Dubey only cites a detector; this one is our own.
 */
import type { Cells } from '../cells.ts';
import { cached, rangeOf, span } from '../numerics.ts';
import type { Context } from '../parts.ts';

type Detector = (cells: Cells) => (j: number) => boolean;

const scalarShock: Detector = ({ law, value: u, values }) => {
  const [low, high] = rangeOf(values);
  const { speed } = law.scalar!;
  return (j) =>
    speed(u(j - 1)) > speed(u(j + 1)) && Math.abs(u(j + 1) - u(j - 1)) > 0.2 * (high - low);
};

const gasShock: Detector =
  ({ law, state }) =>
  (j) => {
    const [[, uLeft, pLeft], [, uRight, pRight]] = [state(j - 1), state(j + 1)].map(law.primitive);
    return uLeft > uRight && Math.abs(pRight - pLeft) > 0.1 * Math.min(pLeft, pRight);
  };

const reach = span(-3, 3);

/** Whether cell j is within three cells of a shock. */
export function chooseShockGuard({ keys, law }: Context): Detector {
  if (!keys.flag('guard', true, 'use the conservative scheme near shocks'))
    return () => () => false;
  return (cells) => {
    const isShock = cached(cells.grid.count, (law.scalar ? scalarShock : gasShock)(cells));
    return (j) => reach.some((offset) => isShock(j + offset));
  };
}
