/** Meshless finite volume (Gaburov and Nitadori 2011): faces move with the particles, and gas flows through. */
import { field } from '../../engine/layout.ts';
import { exact } from '../../physics/riemann/exact.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import {
  add,
  addScaled,
  clamp,
  dot,
  norm,
  normSquared,
  scale,
  subtract,
  unitBallVolume,
  zeros,
} from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Model } from '../model.ts';
import type { Neighbours, Scheme, SchemeEntry } from '../scheme.ts';
import { meshlessScheme } from './base.ts';
import type { FluxRule } from './base.ts';
import type { MeshlessParticle } from './particle.ts';
import { faceStates, faceValues, particleStates } from './reconstruction.ts';

interface Flowing extends MeshlessParticle {
  /** The tracers, now. */
  fractions: Vector;
  potential: number;
  /** The particle's velocity less the gas's, during its step and from now on. */
  steering: Vector;
  nextSteering: Vector;
}

/** After Springel (2010): away from the neighbours' weighted mean, once that is well off-centre. */
function steeringOf(
  { smoothing, dimension }: Model,
  i: Flowing,
  neighbours: Neighbours<Flowing>,
): Vector {
  let offset = zeros(dimension);
  for (const { s, r } of neighbours()) {
    offset = addScaled(offset, smoothing.w(r * i.inverseSupport) / i.weight, s);
  }
  const radius = (i.volume / unitBallVolume(dimension)) ** (1 / dimension);
  const strength = clamp((norm(offset) / radius - 0.225) / 0.05, 0, 1);
  return scale(strength > 0 ? (-i.soundSpeed * strength) / norm(offset) : 0, offset);
}

function create(model: Model): Scheme<Flowing> {
  const { gas, real, dimension, motion, tracerCount } = model;
  const solver = riemannSolvers[model.riemann];
  // Where particles do not move with the gas, the kicks already do that work.
  const carriesPotential = model.hasGravity && motion === 'moving';
  const steered = motion === 'steered';
  const drift = (velocity: Vector, steering: () => Vector): Vector => {
    if (motion === 'fixed') return zeros(dimension);
    return steered ? add(velocity, steering()) : velocity;
  };
  const ownVelocity = (i: Flowing): Vector => drift(i.velocity, () => i.nextSteering);

  const fluxOf: FluxRule<Flowing> = (i, pair, normal, tally) => {
    const { j, s } = pair;
    const frame = scale(0.5, add(ownVelocity(i), ownVelocity(j)));
    const [vI, vJ] = [subtract(i.velocity, frame), subtract(j.velocity, frame)];
    const speeds = [dot(vI, normal), dot(vJ, normal)];
    const [left, right] = faceStates(model, i, pair, normal, speeds);
    let flux = solver.flux(gas, left, right);
    if (!Number.isFinite(flux.mass + flux.momentum + flux.energy)) {
      tally.firstOrder += 1;
      const [plainLeft, plainRight] = particleStates(i, j, speeds);
      flux = exact.flux(gas, plainLeft, plainRight);
    }

    const fromLeft = flux.mass > 0;
    const upwind = vI.map((_, k) => {
      const slopes = [i, j].map((p) => dot(p.velocityGradient[k], s));
      const [a, b] = faceValues(model, vI[k], vJ[k], slopes[0], slopes[1]);
      return fromLeft ? a : b;
    });
    const tangential = addScaled(upwind, -dot(upwind, normal), normal);
    const momentum = addScaled(scale(flux.momentum, normal), flux.mass, tangential);
    // Back from the frame of the face.
    const carried = 0.5 * (normSquared(tangential) + normSquared(frame));
    const energy = flux.energy + dot(frame, momentum) + flux.mass * carried;
    return {
      flux: [
        energy,
        ...addScaled(momentum, flux.mass, frame),
        ...scale(flux.mass, [1, ...(fromLeft ? i.fractions : j.fractions)]),
      ],
      pressure: Math.max(left.pressure, right.pressure),
    };
  };

  const base = meshlessScheme(model, fluxOf, {
    fractions: field(real, tracerCount),
    ...(carriesPotential && { potential: field(real) }),
    ...(steered && { nextSteering: { ...field(real, dimension), spatial: true } }),
  });
  const [volumes, gradients] = base.passes;
  return {
    ...base,
    own: { ...base.own, ...(steered && { steering: field(real, dimension) }) },
    exchange(i, pair, tally) {
      const { toI, toJ, pressure } = base.exchange(i, pair, tally);
      // The two share the work of gravity on the gas that passes between them.
      const work = carriesPotential
        ? 0.5 * toJ[1 + dimension] * (i.potential - pair.j.potential)
        : 0;
      const [gainI, gainJ] = [toI, toJ].map(([energy, ...rest]) => [energy + work, ...rest]);
      return { toI: gainI, toJ: gainJ, pressure };
    },
    slips: motion !== 'moving',
    rateCount: base.rateCount + 1 + tracerCount,
    predict(i, predicted) {
      base.predict(i, predicted);
      i.fractions = predicted.tracers;
      if (carriesPotential) i.potential = predicted.potential;
    },
    passes: [
      volumes,
      {
        name: gradients.name,
        run(i, neighbours, dt, tally) {
          gradients.run(i, neighbours, dt, tally);
          if (steered) i.nextSteering = steeringOf(model, i, neighbours);
          const slip = norm(subtract(i.velocity, ownVelocity(i)));
          i.signalSpeed = Math.max(i.signalSpeed, 2 * (i.soundSpeed + slip));
        },
      },
    ],
    driftVelocity: (i, velocity) => drift(velocity, () => i.steering),
    finish(i) {
      if (steered) i.steering = i.nextSteering;
    },
    // No particle may lose more than a quarter of its mass in a step, or gain more than it has.
    longestStep(i, rates) {
      const rate = rates[1 + dimension];
      return ((rate < 0 ? 0.25 : 1) * i.mass) / Math.abs(rate);
    },
  };
}

export const finiteVolume: SchemeEntry = {
  summary: 'Meshless finite volume: mass flows between moving, steered or fixed particles',
  family: 'meshless',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  create,
};
