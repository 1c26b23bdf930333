import type { Cells } from '../cells.ts';
import type { EntropyResidual } from '../parts.ts';
import { conservation } from './conservation.ts';
import { extremumCondition, faceProduction } from './faces.ts';
import { type Monitor, worstCell } from './monitor.ts';
import { extremaCount, maximumNorm, overshoot, squareSum, totalVariation } from './shape.ts';

/** The monitors that apply to a run, by their names in its result. */
export function monitorsFor(initial: Cells, entropy?: EntropyResidual): Record<string, Monitor> {
  const all: Record<string, Monitor | undefined> = {
    totalVariation,
    overshoot: overshoot(initial),
    conservation: conservation(initial),
    cellEntropy: entropy && {
      meaning: 'entropy made in a cell in one step',
      read: (record) => worstCell(record.after, entropy(record)),
    },
    ...(initial.law.scalar && {
      faceProduction,
      extremumCondition,
      squareSum,
      maximumNorm,
      extremaCount,
    }),
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([name, monitor]) => (monitor ? [[name, monitor]] : [])),
  );
}
