/**
 * Kick-drift-kick, written as velocity Verlet. A particle keeps its state and rates from the start of
 * its step. Its state at any later time is a pure function of those, so it can be predicted whenever
 * a neighbour needs it, and the step ends with the mean of the old and the new rates.
 */
import { isIsothermal, pressureOf, soundSpeedOf } from '../../physics/gas.ts';
import { narrow, tolerance } from '../../physics/precision.ts';
import { add, addScaled, clamp, scale } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { elapsedOf, isFree } from '../context.ts';
import type { Context } from '../context.ts';
import { flooredEnergy } from '../energy-floor.ts';
import type { Particle } from '../particle.ts';
import type { Contents } from '../scheme.ts';
import type { SourceStep } from '../sources.ts';

export interface Advanced extends Contents {
  position: Vector;
}

/** The end of a step: also what the flow alone changed, from what, and the work of potentials. */
export interface Ended extends Advanced {
  flow: Contents;
  before: SourceStep['before'];
  work: ReturnType<SourceStep['work']>;
}

export interface Motion {
  /** A particle as it is now. */
  predicted(i: Particle): Advanced;
  /** The same, given the integral of its rates. */
  advanced(i: Particle, amounts: Vector): Ended;
  /** By how much a particle's spacing has grown since its step began. */
  expansion(i: Particle): number;
  /** Sets what neighbours read. */
  show(i: Particle, now: Advanced): void;
}

/** The integral of a particle's rates over the step that ends now. */
export const amountsOf = (context: Context, i: Particle): Vector =>
  context.model.individualSteps
    ? i.gained
    : scale(0.5 * elapsedOf(context, i), add(i.rate, i.newRate));

export function motionOf(context: Context): Motion {
  const { model, scheme, control, space, sources } = context;
  const { gas } = model;

  /** Turns a particle that has gone through a reflecting wall back. */
  function bounced(now: Advanced): Advanced {
    const walls = now.position.map((x, k) => {
      const [lowEnd, highEnd] = model.boundaries[k];
      if (lowEnd === 'reflective' && x < control.low[k])
        return { x: 2 * control.low[k] - x, sign: -1 };
      if (highEnd === 'reflective' && x > control.high[k])
        return { x: 2 * control.high[k] - x, sign: -1 };
      return { x, sign: 1 };
    });
    const velocity = now.velocity.map((v, k) => walls[k].sign * v);
    return { ...now, position: walls.map(({ x }) => x), velocity };
  }

  function advance(i: Particle, amounts?: Vector): Ended {
    const dt = elapsedOf(context, i);
    const { before, after, work } = sources.step(i, dt);
    const step = { dt, velocity: before.velocity };
    const expected = scheme.change(i, { ...step, amounts: scale(dt, i.rate), predicting: true });
    const flow = amounts ? scheme.change(i, { ...step, amounts, predicting: false }) : expected;
    const asMotion = ({ velocity, energy }: Contents): SourceStep['before'] => ({
      velocity,
      internalEnergy: energy,
    });
    const moved = (velocity: Vector): Vector =>
      addScaled(i.position, dt, scheme.driftVelocity?.(i, velocity) ?? velocity);

    const midway = sources.hasDrag
      ? scale(0.5, add(before.velocity, after(asMotion(expected), i.position).velocity))
      : addScaled(before.velocity, 0.5, expected.velocity);
    const position = moved(midway);
    const { velocity, internalEnergy } = after(asMotion(flow), position);
    const now = isFree(context, i)
      ? bounced({
          ...{ position, velocity, mass: i.startMass + flow.mass },
          energy: isIsothermal(gas) ? i.startEnergy : internalEnergy,
          tracers: add(i.tracers, flow.tracers),
        })
      : {
          ...{ position: moved(i.startVelocity), velocity: i.startVelocity },
          ...{ mass: i.startMass, energy: i.startEnergy, tracers: i.tracers },
        };
    return { ...now, flow, before, work: work(position, velocity) };
  }

  const expansion = (i: Particle): number => {
    const strain = clamp(
      (i.divergence * narrow(elapsedOf(context, i))) / model.dimension,
      -0.3,
      0.3,
    );
    return 1 + strain * (1 + 0.5 * strain);
  };

  return {
    advanced: advance,
    expansion,
    predicted(i) {
      const now = advance(i);
      return {
        ...{ position: now.position, velocity: now.velocity, tracers: now.tracers },
        mass: Math.max(now.mass, 0.5 * i.startMass),
        energy: flooredEnergy(i.startEnergy, now.energy, now.flow.energy),
      };
    },
    show(i, now) {
      const [mass, heat] = [narrow(now.mass), narrow(now.energy)];
      // Ahead of a shock in gas with no pressure, u falls off to where it has no digits left.
      const energy = heat < tolerance(1e-25, 1e-250, heat) ? 0 : heat;
      const density = i.startDensity / expansion(i) ** model.dimension;
      const pressure = pressureOf(gas, density, energy);
      [i.site, i.velocity, i.mass] = [space.siteOf(now.position), now.velocity, mass];
      [i.density, i.pressure] = [density, pressure];
      i.soundSpeed = soundSpeedOf(gas, 1, pressureOf(gas, 1, energy));
      if (model.hasGravity) i.gravity = sources.gravity(now.position);
      scheme.predict(i, { ...now, mass, energy, potential: sources.potential(now.position) });
    },
  };
}
