/** The papers on entropy have almost no computations, so they share these tests of ours. */
import { profilePanel } from '../panels.ts';
import type { RunOptions } from '../run.ts';
import { type Experiment, l1, rowsOf, solveEach, worstOf } from './paper.ts';

const watch = ['totalVariation', 'overshoot', 'cellEntropy'];

/** Columns: 0 fan, 1 box, 2 and 3 sine, 4 its order, 5 TV growth, 6 overshoot, 7 entropy. */
export function burgersTests(
  schemes: Record<string, Partial<RunOptions>>,
  shared: Partial<RunOptions>,
  n = [400, 800],
): Experiment {
  const [fans, boxes] = ['fan', 'box'].map((problem) =>
    solveEach(schemes, shared, { problem, watch }),
  );
  return {
    title: "Burgers' equation: L1 errors, and the worst readings on fan and box (our tests)",
    columns: [
      'fan',
      'box',
      `sine, N = ${n[0]}`,
      `${n[1]}`,
      'order',
      'TV growth',
      'overshoot',
      'entropy',
    ],
    rows: rowsOf(schemes, (scheme, name) => {
      const [coarse, fine] = n.map((cells) =>
        l1(shared, scheme, { problem: 'burgers-sine', n: cells }),
      );
      const readings = watch.map((monitor) =>
        Math.max(worstOf(fans[name], monitor), worstOf(boxes[name], monitor)),
      );
      return [
        fans[name].errors!.l1,
        boxes[name].errors!.l1,
        coarse,
        fine,
        Math.log2(coarse / fine),
        ...readings,
      ];
    }),
    panels: [profilePanel('Sonic fan', fans), profilePanel('Box', boxes)],
  };
}

export const column = { fan: 0, box: 1, order: 4, variation: 5, entropy: 7 };
