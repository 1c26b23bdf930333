/** What happens to a particle near an end of the box as its step finishes. */
import { internalEnergyOf, isIsothermal } from '../../physics/gas.ts';
import { addScaled, dot, scale, sum, vector, zeros } from '../../physics/vector.ts';
import { neighboursOf } from '../context.ts';
import type { Context } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle, Tally } from '../particle.ts';
import { addBudget, budgetOf, raise, withEnergy } from '../passes/budget.ts';
import { axisOf, depthAt, endsOfKind, outwardAt } from './ends.ts';

/** A follower takes the velocity and the pressure of its neighbours on the side of the box. */
function follow(context: Context, i: Particle, outward: readonly number[]): void {
  const { model } = context;
  let [weights, pressure, velocity] = [0, 0, zeros(model.dimension)];
  for (const { j, s, r } of neighboursOf(context, i)) {
    const weight = model.smoothing.w(r * i.inverseSupport) * Math.max(0, -dot(s, outward));
    weights += weight;
    pressure += weight * j.pressure;
    velocity = addScaled(velocity, weight, j.velocity);
  }
  if (weights > 0) {
    i.startVelocity = scale(1 / weights, velocity);
    if (!isIsothermal(model.gas))
      i.startEnergy = internalEnergyOf(model.gas, i.density, pressure / weights);
  }
}

export function watchEnds(context: Context, i: Particle, dt: number, tally: Tally): void {
  const { model, control } = context;
  const depth = (end: number): number => depthAt(end, i.position[axisOf(end)], control);
  for (const end of endsOfKind(model, 'reflective')) {
    raise(tally, `wallReach${end}`, depth(end) < i.support ? i.support : 0);
  }

  const [exits, inlets] = [endsOfKind(model, 'transmissive'), endsOfKind(model, 'inflow')];
  if (exits.length + inlets.length === 0) return;
  const waits = i.role === roles.inflowing && inlets.some((end) => depth(end) < 0);
  const isOut = exits.some((end) => depth(end) < 0);
  if (i.role === roles.held || waits) return;

  // The totals hold the free particles only.
  const gain = (isOut ? 0 : 1) - (i.role === roles.free ? 1 : 0);
  if (gain !== 0) {
    const own = budgetOf(i.startMass, i.startVelocity, i.startEnergy);
    const potential = i.startMass * context.sources.potential(i.position);
    addBudget(tally, 'booked', scale(gain, withEnergy(own, potential)));
  }
  i.role = isOut ? roles.following : roles.free;
  if (isOut && dt > 0) {
    const beyond = (end: number, axis: number): number =>
      axisOf(end) === axis && depth(end) < 0 ? outwardAt(end) : 0;
    follow(
      context,
      i,
      vector(model.dimension, (axis) => sum(exits.map((end) => beyond(end, axis)))),
    );
  }
}
