/**
 * Shortens the step of a particle that is about to meet others, which its kernel does not yet cover.
 * Of two particles, the faster one watches: so one at rest never has to, and at the moment that the
 * two touch, at least one is awake.
 */
import { any, append, greatest, lanes, least } from '../../engine/lanes.ts';
import { add, dot, norm, subtract, zeros } from '../../physics/vector.ts';
import { activeCellsIn, pairOf } from '../base/loops.ts';
import type { Context, Passes } from '../base/module.ts';
import type { Particle } from '../base/particle.ts';
import { raise, type Node, type Tally } from '../base/tables.ts';
import { cellSize } from '../base/tree-shape.ts';
import { boundsOf, emptySpan, gapSquared, including, rangeOf } from '../tree/bounds.ts';
import { penetrationOf } from './criteria.ts';
import { driftOf } from './kick-drift.ts';

export function approachPasses(context: Context, wake: (cell: number) => void): Passes {
  const { model, store, control, space } = context;
  const { particles, active, nodes, queue: stack } = store;
  const { dimension } = model;

  /** No slower particle closes in faster than this. */
  const fastestApproach = (i: Particle): number => 2 * norm(driftOf(context, i, i.velocity));
  const plannedStep = (i: Particle): number => Math.min(i.stableStep, control.longestStep);

  /** Until j is as deep in i's kernel as the signal criterion would let it get in one step. */
  function stepToMeet(i: Particle, j: Particle): number {
    const { s, r, inverseR } = pairOf(space, i, j);
    const approach = Math.min(
      dot(subtract(i.velocity, j.velocity), s) * inverseR,
      fastestApproach(i),
    );
    const room = control.ccfl * (r - i.support + penetrationOf(context, i));
    return approach > 0 && r >= i.support ? room / approach : Infinity;
  }

  /** Bounds `stepToMeet` for some active particles and all in a node. */
  function meetingTest(start: number, end: number): (node: Node) => boolean {
    const origin = particles[active[start]].boxPosition;
    let [span, velocities] = [emptySpan(dimension), emptySpan(dimension)];
    let [step, support, penetration] = [0, 0, Infinity];
    for (const k of lanes(start, end)) {
      const i = particles[active[k]];
      span = including(span, space.separation(origin, i.boxPosition), zeros(dimension));
      velocities = including(velocities, i.velocity, zeros(dimension));
      [step, support] = [Math.max(step, plannedStep(i)), Math.max(support, i.support)];
      penetration = Math.min(penetration, penetrationOf(context, i));
    }
    const [box, own] = [boundsOf(space, origin, span), rangeOf(velocities)];
    const [duration, H, depth] = [
      greatest(step) / control.ccfl,
      greatest(support),
      least(penetration),
    ];
    return (node) => {
      const gap = Math.sqrt(
        gapSquared(space.separation(box.middle, node.middle), add(box.half, node.half)),
      );
      const approach = own.low.map((v, k) =>
        Math.max(node.highVelocity[k] - v, own.high[k] - node.lowVelocity[k]),
      );
      return node.half[0] >= 0 && norm(approach) * duration > Math.max(0, gap - H) + depth;
    };
  }

  function meetCell(start: number, end: number, cell: number, tally: Tally): void {
    wake(cell);
    const last = Math.min((cell + 1) * cellSize, control.count);
    for (const k of lanes(start, end)) {
      const i = particles[active[k]];
      let step = i.stableStep;
      for (let row = cell * cellSize; row < last; row++) {
        step = Math.min(step, stepToMeet(i, particles[row]));
      }
      i.stableStep = step;
      raise(tally, 'inverseStep', 1 / step);
    }
  }

  function meetAll(start: number, end: number, tally: Tally): void {
    const mayMeet = meetingTest(start, end);
    // Depth first, so the stack holds at most three nodes of each level.
    stack[0] = 0;
    let height = 1;
    while (height > 0) {
      height -= 1;
      const node = stack[height];
      if (node >= control.firstCell) meetCell(start, end, node - control.firstCell, tally);
      else {
        for (const child of lanes(4 * node + 1, 4 * node + 5, { padded: true })) {
          height = append(stack, height, child, mayMeet(nodes[child]));
        }
      }
    }
  }

  return {
    approach(task) {
      for (const [start, end] of activeCellsIn(context, task)) {
        let isFast = false;
        for (const k of lanes(start, end)) {
          const i = particles[active[k]];
          const travel = fastestApproach(i) * plannedStep(i);
          isFast = isFast || travel > control.ccfl * penetrationOf(context, i);
        }
        if (any(isFast)) meetAll(start, end, store.tallies[task]);
      }
    },
  };
}
