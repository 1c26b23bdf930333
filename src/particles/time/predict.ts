/** Brings what neighbours read up to the present. */
import { narrow } from '../../physics/precision.ts';
import { add, clamp } from '../../physics/vector.ts';
import { cellsIn, isOwn, rowsOfCell } from '../base/loops.ts';
import type { Context, Passes } from '../base/module.ts';
import type { Particle, State } from '../base/particle.ts';
import type { Prediction } from '../base/stepping.ts';
import { times, type Quantities } from '../fields/quantities.ts';
import { advance } from './kick-drift.ts';

export function predictionOf(context: Context, i: Particle): Prediction {
  const { modules, model, schedule } = context;
  const ended = advance(context, i);
  const state = modules.reduce<State>(
    (each, module) => ({ ...each, ...module.limitPrediction?.(i, ended) }),
    { ...ended.state, mass: Math.max(ended.state.mass, 0.5 * i.start.mass) },
  );
  const strain = clamp((i.divergence * narrow(schedule.elapsed(i))) / model.dimension, -0.3, 0.3);
  return { state, expansion: 1 + strain * (1 + 0.5 * strain) };
}

function predict(context: Context, i: Particle): void {
  const { modules, declared, schedule, space } = context;
  const now = predictionOf(context, i);
  i.boxPosition = space.boxPositionOf(now.state.position);
  for (const name of ['velocity', 'mass', ...declared.transported]) {
    (i as unknown as Quantities)[name] = now.state[name];
  }
  if (context.model.hasGravity) {
    const pulls = modules.map((module) => module.gravity?.(i, now.state.position, context));
    i.gravity = pulls.filter((pull) => pull !== undefined).reduce(add);
  }
  for (const module of modules) module.predict?.(i, now, context);
  i.supportGuess = i.support * now.expansion;
  i.newRate = times(0, { ...i.rate });
  if (declared.hasInactive) i.scatterRadius = schedule.isActive(i) ? 0 : i.support;
}

export function predictCell(context: Context, cell: number): void {
  for (const row of rowsOfCell(context, cell)) {
    const i = context.store.particles[row];
    if (isOwn(context, i)) predict(context, i);
  }
}

export const predictionPasses = (context: Context): Passes => ({
  predict(block) {
    for (const cell of cellsIn(context, block)) {
      context.schedule.predictCell(cell, () => predictCell(context, cell));
    }
  },
});

/** A particle as the host finds it between steps. */
export const presentOf = (context: Context, i: Particle): Prediction =>
  context.schedule.pending ? predictionOf(context, i) : { state: { ...i.start }, expansion: 1 };
