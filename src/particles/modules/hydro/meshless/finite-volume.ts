/** Meshless finite volume (Gaburov and Nitadori 2011): faces move with the particles, and gas flows through. */
import { exact } from '../../../../physics/riemann/exact.ts';
import { riemannSolvers } from '../../../../physics/riemann/index.ts';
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
} from '../../../../physics/vector.ts';
import type { Vector } from '../../../../physics/vector.ts';
import { potentialAt } from '../../../base/conserved.ts';
import type { Neighbours } from '../../../base/module.ts';
import { scalarField, vectorField, type Values } from '../../../fields/field.ts';
import { plus } from '../../../fields/quantities.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { meshlessScheme, type FluxRule } from './base.ts';
import type { MeshlessParticle } from './particle.ts';
import { faceStates, faceValues, particleStates } from './reconstruction.ts';

/** The particle's velocity less the gas's, during its step and from now on. */
const steeringFields = {
  steering: vectorField({ stored: 'Steering' }),
  nextSteering: vectorField({ readIn: 'fluxes', stored: 'NextSteering' }),
};
const potentialFields = { potential: scalarField({ readIn: 'fluxes' }) };

type Flowing = MeshlessParticle & Values<typeof steeringFields & typeof potentialFields>;

/** After Springel (2010): away from the neighbours' weighted mean, once that is well off-centre. */
function steeringOf(
  { smoothing, dimension }: HydroModel,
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

function create(model: HydroModel): Scheme<Flowing> {
  const { gas, dimension, motion } = model;
  const solver = riemannSolvers[model.riemann];
  // Where particles do not move with the gas, the kicks already do that work.
  const carriesPotential = model.hasGravity && motion === 'moving';
  const steered = motion === 'steered';
  const drift = (velocity: Vector, steering: () => Vector): Vector => {
    if (motion === 'fixed') return zeros(dimension);
    return steered ? add(velocity, steering()) : velocity;
  };
  const ownVelocity = (i: Flowing): Vector => drift(i.velocity, () => i.nextSteering);

  const potentialOf = (i: Flowing): number =>
    i.potential + (model.hasSelfGravity ? i.selfPotential : 0);

  const fluxOf: FluxRule<Flowing> = (i, pair, normal, events) => {
    const { j, s } = pair;
    const frame = scale(0.5, add(ownVelocity(i), ownVelocity(j)));
    const [vI, vJ] = [subtract(i.velocity, frame), subtract(j.velocity, frame)];
    const speeds = [dot(vI, normal), dot(vJ, normal)];
    const [left, right] = faceStates(model, i, pair, normal, speeds);
    let flux = solver.flux(gas, left, right);
    if (!Number.isFinite(flux.mass + flux.momentum + flux.energy)) {
      events.firstOrder += 1;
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
      flux: { energy, momentum: addScaled(momentum, flux.mass, frame), mass: flux.mass },
      fromI: fromLeft,
      pressure: Math.max(left.pressure, right.pressure),
    };
  };

  const base = meshlessScheme(model, fluxOf);
  const [volumes, gradients] = base.neighbourPasses!;
  return {
    ...base,
    rates: { ...base.rates, mass: scalarField({ stored: 'Mass' }) },
    fields: {
      ...base.fields,
      ...(carriesPotential && potentialFields),
      ...(steered && steeringFields),
    },
    exchange(i, pair, events) {
      const rates = base.exchange!(i, pair, events);
      // The two share the work of gravity on the gas that passes between them.
      const energy = carriesPotential
        ? 0.5 * rates.toJ.mass! * (potentialOf(i) - potentialOf(pair.j))
        : 0;
      return { ...rates, toI: plus(rates.toI, { energy }), toJ: plus(rates.toJ, { energy }) };
    },
    predict(i, now, context) {
      base.predict!(i, now, context);
      if (carriesPotential) i.potential = potentialAt(context, now.state.position);
    },
    neighbourPasses: [
      volumes,
      {
        name: gradients.name,
        run(i, neighbours, dt, events) {
          gradients.run(i, neighbours, dt, events);
          if (steered) i.nextSteering = steeringOf(model, i, neighbours);
          const slip = norm(subtract(i.velocity, ownVelocity(i)));
          i.signalSpeed = Math.max(i.signalSpeed, 2 * (i.soundSpeed + slip));
        },
      },
    ],
    driftVelocity: (i, velocity) => drift(velocity, () => i.steering),
    endStep(i) {
      if (steered) i.steering = i.nextSteering;
    },
    // No particle may lose more than a quarter of its mass in a step, or gain more than it has.
    longestStep: ({ mass, rate }) => ((rate.mass! < 0 ? 0.25 : 1) * mass) / Math.abs(rate.mass!),
  };
}

export const finiteVolume: SchemeEntry = {
  summary: 'Meshless finite volume: mass flows between moving, steered or fixed particles',
  family: 'meshless',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  create,
};
