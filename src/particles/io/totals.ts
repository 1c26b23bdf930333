/** The sums over all particles, in the user's units and frame. */
import type { ConservedTotals, Totals } from '../../core/solver.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  normSquared,
  padded,
  scale,
  type Vector,
} from '../../physics/vector.ts';
import { conservedIn, conservedRatesOf, internalEnergyIn, potentialAt } from '../base/conserved.ts';
import type { Frame } from '../base/frame.ts';
import { isOwn, rowsOfBlock } from '../base/loops.ts';
import type { Context, Passes, Run } from '../base/module.ts';
import { isCounted, type Particle } from '../base/particle.ts';
import type { Tally } from '../base/tables.ts';
import { mapValues } from '../fields/field.ts';
import { addTo, componentsOf, plus, type Quantities } from '../fields/quantities.ts';
import { unitOf } from '../fields/units.ts';
import { presentOf } from '../time/predict.ts';

/** From the middle of the box. */
const armOf = ({ model, control }: Context, position: Vector): Vector =>
  add(position, control.frameShift).map((x, k) => {
    const offset = x - 0.5 * (control.low[k] + control.high[k]);
    const wraps = model.boundaries[k][0] === 'periodic';
    return wraps ? offset - control.period[k] * Math.round(offset / control.period[k]) : offset;
  });

function addToTotals(context: Context, i: Particle, tally: Tally): void {
  // What is on its way to a particle counts, so that what pairs conserve holds at any time.
  const pending = context.schedule.pending?.(i);
  const owed = pending ? conservedRatesOf(context, i, pending.integral) : {};
  if (isOwn(context, i)) addTo(tally.total, owed);
  if (!isCounted(i.role)) return;
  const [start, { state }] = [{ ...i.start }, presentOf(context, i)];
  const potential = potentialAt(context, state.position);
  // So does the work done on it since its step began.
  const fall = pending ? potentialAt(context, start.position, pending.elapsed) - potential : 0;
  addTo(tally.total, plus(conservedIn(context, start), { energy: start.mass * fall }));
  tally.potential += (start.mass + ((owed.mass ?? 0) as number)) * potential;
  if (context.model.hasSelfGravity) tally.potential += 0.5 * start.mass * i.selfPotential;
  const velocity = add(state.velocity, context.control.frameVelocity);
  tally.kinetic += 0.5 * state.mass * normSquared(velocity);
  tally.thermal += state.mass * internalEnergyIn(context, state);
  const moment = scale(state.mass, cross(armOf(context, state.position), velocity));
  tally.angularMomentum = add(
    tally.angularMomentum,
    moment.length === 3 ? moment : [0, 0, moment[0] ?? 0],
  );
}

export const totalsPasses = (context: Context): Passes => ({
  totals(block) {
    const { particles, tallies } = context.store;
    for (const row of rowsOfBlock(context, block))
      addToTotals(context, particles[row], tallies[block]);
  },
});

function inUserFrame(frame: Frame, sums: Quantities): ConservedTotals {
  const { velocity, speed } = frame;
  const { mass, energy, momentum } = sums as { mass: number; energy: number; momentum: Vector };
  const inFrame = energy + dot(velocity, momentum) + 0.5 * mass * normSquared(velocity);
  return {
    mass: frame.mass * mass,
    momentum: padded(addScaled(momentum, mass, velocity).map((p) => frame.mass * speed * p)),
    energy: frame.mass * speed ** 2 * inFrame,
  };
}

export function totalsOf(run: Run): Totals {
  const { frame, tallies, declared } = run;
  const { external, startPotential, fallbackEnergy } = run.state.sums;
  tallies.clear(run.shape.blockCount);
  run.overBlocks('totals');
  const { total, kinetic, thermal, potential, angularMomentum } = tallies.columns;
  const sums = tallies.sums({ total, kinetic, thermal, potential, angularMomentum });
  const energyUnit = frame.mass * frame.speed ** 2;
  const further = mapValues(declared.conserved, (variable, name) => {
    const unit = unitOf(variable, frame) * (variable.advected ? frame.mass : 1);
    const valuesIn = (all: Quantities): Vector => scale(unit, componentsOf({ [name]: all[name] }));
    return { total: valuesIn(sums.total), booked: valuesIn(external) };
  });
  return {
    ...inUserFrame(frame, sums.total),
    kinetic: energyUnit * sums.kinetic,
    thermal: energyUnit * sums.thermal,
    angularMomentum: padded(scale(frame.mass * frame.speed * frame.length, sums.angularMomentum)),
    potential: energyUnit * sums.potential,
    booked: inUserFrame(frame, plus(external, { energy: startPotential - sums.potential })),
    fallbackEnergy: energyUnit * fallbackEnergy,
    ...(Object.keys(further).length > 0 && { further }),
  };
}

export function countPotentialFromNow(run: Run): void {
  run.state.sums.startPotential = totalsOf(run).potential / (run.frame.mass * run.frame.speed ** 2);
}
