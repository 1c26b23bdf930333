/**
 * Kick-drift-kick, written as velocity Verlet. A particle keeps its state and rates from the start of
 * its step. Its state at any later time is a pure function of those, so it can be predicted whenever
 * a neighbour needs it, and the step ends with the mean of the old and the new rates.
 */
import { add, addScaled, scale, type Vector } from '../../physics/vector.ts';
import { perEndMass } from '../base/conserved.ts';
import { isFree } from '../base/loops.ts';
import type { Context, Module } from '../base/module.ts';
import type { Particle, State } from '../base/particle.ts';
import type { Change, Ended, Kick } from '../base/stepping.ts';
import { mapValues } from '../fields/field.ts';
import { combined, plus, times, type Quantities } from '../fields/quantities.ts';

/** The velocity that a particle moves with, if its own is this. */
export const driftOf = ({ modules }: Context, i: Particle, velocity: Vector): Vector =>
  modules.reduce((v, module) => module.driftVelocity?.(i, v) ?? v, velocity);

/** What the flow does to each variable. The rate of an advected one is that of mass times it. */
export function changeOf({ modules, declared }: Context, i: Particle, step: Change): State {
  const { integral, before, predicting } = step;
  const massGain = (integral.mass ?? 0) as number;
  const plain = mapValues(declared.variables, ({ advected }, name) =>
    combined(integral[name] ?? times(0, before)[name]!, before[name]!, (gain, value) =>
      advected ? perEndMass(before.mass, massGain, predicting) * (gain - massGain * value) : gain,
    ),
  );
  return Object.assign(plain, ...modules.map((module) => module.change?.(i, step)));
}

/** Strang splitting: each module's kicks lie round those of the modules after it. */
function kickOf(
  context: Context,
  modules: Module[],
  i: Particle,
  start: State,
  dt: number,
  predicting: boolean,
): Required<Kick> {
  const noWork = { before: 0, after: 0 };
  const [first, ...rest] = modules;
  const none = (): Partial<State> => ({});
  if (!first)
    return { before: {}, after: none, work: () => noWork, internalGain: none, isStiff: false };
  const outer = first.kick!(i, start, dt, context, predicting);
  const middle = { ...start, ...outer.before };
  const inner = kickOf(context, rest, i, middle, dt, predicting);
  return {
    before: { ...outer.before, ...inner.before },
    after(change, position) {
      const within = inner.after(change, position);
      const changed = mapValues(within, (end, name) =>
        combined(end!, middle[name]!, (x, y) => x - y),
      );
      return { ...within, ...outer.after({ ...change, ...changed }, position) };
    },
    work: (position, v) => plus(inner.work(position, v), outer.work?.(position, v) ?? noWork),
    internalGain: (flow) => plus(inner.internalGain(flow), outer.internalGain?.(flow) ?? {}),
    isStiff: inner.isStiff || outer.isStiff === true,
  };
}

/** A particle as it is now, given the integral of its rates; without that, as a prediction. */
export function advance(context: Context, i: Particle, integral?: Quantities): Ended {
  const { modules, schedule } = context;
  const [start, dt] = [{ ...i.start }, schedule.elapsed(i)];
  const kicking = modules.filter((module) => module.kick);
  const kick = kickOf(context, kicking, i, start, dt, !integral);
  const before = { ...start, ...kick.before };
  const foreseen = times(dt, { ...i.rate });
  const expected = changeOf(context, i, { dt, before, integral: foreseen, predicting: true });
  const flow = integral
    ? changeOf(context, i, { dt, before, integral, predicting: false })
    : expected;

  const moved = (velocity: Vector): Vector =>
    addScaled(start.position, dt, driftOf(context, i, velocity));
  const kicked = (change: State, position: Vector): State => ({
    ...plus(before, change),
    ...kick.after(change, position),
    position,
  });
  const midway = kick.isStiff
    ? scale(0.5, add(before.velocity, kicked(expected, start.position).velocity))
    : addScaled(before.velocity, 0.5, expected.velocity);
  const end = kicked(flow, moved(midway));
  const state = isFree(context, i)
    ? modules.reduce((each, module) => module.constrain?.(each, context) ?? each, end)
    : { ...start, position: moved(start.velocity) };
  const work = kick.work(end.position, end.velocity);
  return { state, flow, before, work, internalGain: kick.internalGain(flow) };
}
