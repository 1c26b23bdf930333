import type { Vector } from '../../physics/vector.ts';
import type { Settings } from '../keys.ts';
import type { InitialData, Solution } from '../laws/law.ts';
import type { Monitor } from '../monitors/monitor.ts';
import type { Context } from '../parts.ts';

export interface Problem {
  /** Primitive variables, or only the first of them. */
  initial(x: number): number | Vector;
  jump?: InitialData['jump'];
  /** In place of the law's own solution. */
  exact?: Solution;
  /** The cells' widths, in any unit; else all are equal. */
  widths?: readonly number[];
  /** In place of the entry's, where it depends on keys. */
  domain?: readonly [number, number];
  time?: number;
  /** Measures of its own, for a run that ends at `endTime`. */
  monitors?(endTime: number): Record<string, Monitor>;
}

export interface ProblemEntry {
  summary: string;
  /** Defaults for the options of a run. */
  law: string;
  n: number;
  time: number;
  cfl?: number;
  /** Values of keys: its own, the law's, and `domain`, `ends`, `sampling` and `timestep`. */
  preset?: Settings;
  build(context: Context, n: number): Problem;
}

/** `base` with some defaults changed. */
export function problemFrom(base: ProblemEntry, changes: Partial<ProblemEntry>): ProblemEntry {
  return { ...base, ...changes, preset: { ...base.preset, ...changes.preset } };
}

export const riemann: ProblemEntry = {
  summary: 'one jump, with the keys left, right and at',
  law: 'burgers',
  n: 200,
  time: 0.5,
  preset: { ends: 'open' },
  build({ keys, law }) {
    const [left, right] = (['left', 'right'] as const).map((side) =>
      keys.numbers(side, [side === 'left' ? 1 : 0], `${law.fields.join(',')} on the ${side}`),
    );
    return jumpBetween(left, right, keys.number('at', 0, 'where the jump is'));
  },
};

export function jumpBetween(left: Vector, right: Vector, at: number): Problem {
  return { initial: (x) => (x < at ? left : right), jump: { left, right, at } };
}
