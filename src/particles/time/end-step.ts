/** Ends the step of each active particle, and tallies what did not come from its neighbours. */
import { widen } from '../../physics/precision.ts';
import { norm, sum } from '../../physics/vector.ts';
import { conservedIn, conservedRatesOf, internalEnergyIn, potentialAt } from '../base/conserved.ts';
import { activeIn, isFree } from '../base/loops.ts';
import type { Context, Passes } from '../base/module.ts';
import { roles, type Particle, type State } from '../base/particle.ts';
import type { Ended } from '../base/stepping.ts';
import { raise, type Tally } from '../base/tables.ts';
import { addTo, componentsOf, minus, plus, times, type Quantities } from '../fields/quantities.ts';
import { advance } from './kick-drift.ts';

export const isSound = (state: State, rates: Quantities): boolean =>
  Number.isFinite(sum([...componentsOf(state), ...componentsOf(rates)])) && state.mass > 0;

/** What a free particle's step has added to the sums, beyond its neighbours and potentials. */
function gainOf(context: Context, start: State, ended: Ended): Quantities {
  const { state, flow, before, work, internalGain } = ended;
  const change = (from: State, to: State): Quantities =>
    minus(conservedIn(context, to), conservedIn(context, from));
  const gain = minus(change(start, state), change(before, plus(before, flow)));
  return minus(minus(gain, internalGain), {
    energy: start.mass * work.before + state.mass * work.after,
  });
}

/** A held particle throws away what its neighbours give it, and is carried through the potential. */
function heldGainOf(context: Context, i: Particle, { position }: State, dt: number): Quantities {
  const rise = potentialAt(context, position) - potentialAt(context, i.start.position, dt);
  const loss = times(-1, conservedRatesOf(context, i, context.schedule.integral(i)));
  return plus(loss, { energy: i.role === roles.held ? i.start.mass * rise : 0 });
}

function endStep(context: Context, i: Particle, row: number, tally: Tally): void {
  const { modules, schedule } = context;
  const dt = schedule.elapsed(i);
  let ended = advance(context, i, schedule.integral(i));
  let { state } = ended;
  if (isFree(context, i)) {
    for (const module of modules) ended = module.correctStep?.(i, ended, dt, context) ?? ended;
    state = ended.state;
    for (const module of modules) {
      state = { ...state, ...module.applyFloors?.(i, { ...ended, state }, dt, tally.events) };
    }
    const isForced = modules.some(({ kick, constrain }) => (kick ?? constrain) !== undefined);
    if (isForced) addTo(tally.external, gainOf(context, { ...i.start }, ended));
  } else addTo(tally.external, heldGainOf(context, i, state, dt));
  const added =
    state.mass * (internalEnergyIn(context, state) - internalEnergyIn(context, ended.state));
  tally.fallbackEnergy += added;

  // A particle that has gone wrong keeps its last good state, for the snapshot.
  if (isSound(state, { ...i.newRate })) {
    [i.start, i.rate] = [state, { ...i.newRate }];
    i.energyDebt += added;
    for (const module of modules) module.endStep?.(i, { dt, row, tally }, context);
  } else raise(tally, 'culprit', widen(row) + 1);
  raise(tally, 'speed', norm(i.velocity));
  raise(tally, 'inverseSupport', i.inverseSupport);
}

export const endStepPasses = (context: Context): Passes => ({
  finish(task) {
    for (const [i, row] of activeIn(context, task))
      endStep(context, i, row, context.store.tallies[task]);
  },
});
