/** Sets free the particles that have entered the box, and holds those that have left it. */
import { addScaled, dot, scale, sum, vector, type Vector } from '../../physics/vector.ts';
import { conservedIn, potentialAt } from '../base/conserved.ts';
import { neighboursOf } from '../base/loops.ts';
import type { Context, Module } from '../base/module.ts';
import { roles, type Particle } from '../base/particle.ts';
import { addTo, plus, times } from '../fields/quantities.ts';
import { axisOf, depthAt, endsOfKind, outwardAt } from './ends.ts';

/** Beyond a transmissive end, a particle takes the state of its neighbours on the side of the box. */
function follow(context: Context, i: Particle, outward: Vector): void {
  const { model, modules } = context;
  const weightedSum = (values: (j: Particle) => Vector): Vector => {
    let sums: Vector = values(i).map(() => 0);
    for (const { j, s, r } of neighboursOf(context, i)) {
      const weight = model.smoothing.w(r * i.inverseSupport) * Math.max(0, -dot(s, outward));
      sums = addScaled(sums, weight, values(j));
    }
    return sums;
  };
  const [weights, ...velocity] = weightedSum((j) => [1, ...j.velocity]);
  if (!(weights > 0)) return;
  i.start.velocity = scale(1 / weights, velocity);
  for (const module of modules)
    module.follow?.(i, (value) => weightedSum((j) => [value(j)])[0] / weights);
}

export const crossing: Module = {
  endStep(i, { dt, tally }, context) {
    const { model, control } = context;
    const isBeyond = (end: number): boolean =>
      depthAt(end, i.start.position[axisOf(end)], control) < 0;
    const exits = endsOfKind(model, 'transmissive');
    const waits = i.role === roles.inflowing && endsOfKind(model, 'inflow').some(isBeyond);
    if (i.role === roles.held || waits) return;

    // The totals hold the free particles only.
    const isOut = exits.some(isBeyond);
    const gain = (isOut ? 0 : 1) - (i.role === roles.free ? 1 : 0);
    if (gain !== 0) {
      const energy = i.start.mass * potentialAt(context, i.start.position);
      addTo(tally.external, times(gain, plus(conservedIn(context, { ...i.start }), { energy })));
    }
    i.role = isOut ? roles.outflowing : roles.free;
    const outwardAlong = (axis: number): number =>
      sum(exits.map((end) => (axisOf(end) === axis && isBeyond(end) ? outwardAt(end) : 0)));
    if (isOut && dt > 0) follow(context, i, vector(model.dimension, outwardAlong));
  },
};
