/**
 * After Rosswog (2020): gradients by matrix inversion, and dissipation that sees only the jump left at
 * a pair's midpoint after a limited linear reconstruction.
 */
import { minmodOf } from '../../../../physics/limiters/minmod.ts';
import {
  add,
  addOuter,
  addScaled,
  apply,
  dot,
  norm,
  scale,
  subtract,
  trace,
} from '../../../../physics/vector.ts';
import { zeroMatrix, zeros } from '../../../../physics/vector.ts';
import type { Vector } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Exchange, Pair } from '../../../base/particle.ts';
import type { Events } from '../../../base/tables.ts';
import { tensorField, vectorField, type Values } from '../../../fields/field.ts';
import { invertMoments } from '../../../../physics/least-squares.ts';
import type { HydroModel, HydroParticle, HydroRates, Scheme, SchemeEntry } from '../scheme.ts';
import { pairRates, setDensity, sphScheme } from './base.ts';
import { densitySums } from './density.ts';

const fields = {
  /** C times the kernel's peak; zero if ill-conditioned. */
  correction: tensorField({ readIn: 'exchange', symmetric: true, stored: 'InverseMoments' }),
  velocityGradient: tensorField({ readIn: 'exchange', stored: 'VelocityGradient' }),
  energyGradient: vectorField({ readIn: 'exchange', stored: 'EnergyGradient' }),
};
type Reconstructed = HydroParticle & Values<typeof fields>;

const [alpha, beta, conductivity] = [1, 2, 0.05];
const worstCondition = 60;

/** Φ, from the two ends' slopes along the pair (Frontiere et al. 2017). */
const agreement = (p: number, q: number): number => (p * q > 0 ? (4 * p * q) / (p + q) ** 2 : 0);

function create(model: HydroModel): Scheme<Reconstructed> {
  const { dimension, smoothing } = model;
  /** The mean spacing over Rosswog's length l = H/2. */
  const closeness = 2 / (smoothing.supportRatio * model.eta);

  function gradients(
    i: Reconstructed,
    neighbours: Neighbours<Reconstructed>,
    _: number,
    events: Events,
  ): void {
    let [moments, velocitySums, energySums] = [
      zeroMatrix(dimension),
      zeroMatrix(dimension),
      zeros(dimension),
    ];
    for (const { j, s, r } of neighbours()) {
      const arm = scale((j.mass / j.density) * smoothing.w(r * i.inverseSupport), s);
      moments = addOuter(moments, arm, s);
      velocitySums = addOuter(velocitySums, subtract(j.velocity, i.velocity), arm);
      energySums = addScaled(energySums, j.energy - i.energy, arm);
    }
    const { inverse, usable } = invertMoments(moments, 1 / trace(moments), worstCondition);
    if (!usable) events.illConditioned += 1;
    i.correction = inverse;
    i.velocityGradient = velocitySums.map((row) => apply(inverse, row));
    i.energyGradient = apply(inverse, energySums);
  }

  /** G_i and G_j, which stand in for the kernel's gradient unless they cannot be trusted. */
  function kernelGradients(i: Reconstructed, { j, s, r, inverseR }: Pair<Reconstructed>): Vector[] {
    const G = [i, j].map((p) => scale(smoothing.w(r * p.inverseSupport), apply(p.correction, s)));
    if (i.correction[0][0] > 0 && j.correction[0][0] > 0 && dot(add(G[0], G[1]), s) > 0) return G;
    return [i, j].map((p) => scale(-smoothing.slope(r, p.inverseSupport) * inverseR, s));
  }

  function exchange(i: Reconstructed, pair: Pair<Reconstructed>): Exchange<HydroRates> {
    const { j, s, r } = pair;
    // Particles that are much too close get the full dissipation.
    const z = 2 * r * Math.min(i.inverseSupport, j.inverseSupport);
    const crowding = z < closeness ? Math.exp(-(((z - closeness) / 0.2) ** 2)) : 1;

    const [slopeI, slopeJ] = [apply(i.velocityGradient, s), apply(j.velocityGradient, s)];
    const dv = subtract(j.velocity, i.velocity);
    const phi = crowding * agreement(dot(slopeI, s), dot(slopeJ, s));
    const jump = addScaled(dv, -0.5 * phi, add(slopeI, slopeJ));

    const [Gi, Gj] = kernelGradients(i, pair);
    /** (P + Q) / ρ² */
    const [Ki, Kj] = [i, j].map((p, end) => {
      const l = 0.5 / p.inverseSupport;
      const mu = Math.min(0, (l * dot(jump, s)) / (r ** 2 + 0.01 * l ** 2));
      const [thermal, viscous] = [p.pressure / p.density, mu * (beta * mu - alpha * p.soundSpeed)];
      // Viscosity cools a pair that recedes, and must not do so faster than the pressure does.
      const recedes = dot(dv, [Gi, Gj][end]) > 0;
      return (thermal + (recedes ? Math.min(viscous, thermal) : viscous)) / p.density;
    });

    const [p, q] = [dot(i.energyGradient, s), dot(j.energyGradient, s)];
    const du = j.energy - i.energy;
    // Nor may heat flow to the hotter end.
    const energyJump = minmodOf(du, du - 0.5 * crowding * agreement(p, q) * (p + q));
    const meanDensity = 0.5 * (i.density + j.density);
    // In hydrostatic balance a difference in pressure would conduct for ever.
    const speed = model.hasGravity
      ? norm(jump)
      : Math.sqrt(Math.abs(i.pressure - j.pressure) / meanDensity);
    const conducted = (conductivity * speed * energyJump * 0.5 * norm(add(Gi, Gj))) / meanDensity;

    const force = addScaled(scale(-Ki, Gi), -Kj, Gj);
    return pairRates(i, j, force, conducted - Ki * dot(dv, Gi));
  }

  return sphScheme<Reconstructed>({
    fields,
    viscosityAlpha: () => alpha,
    events: ['energyFloor', 'illConditioned'],
    neighbourPasses: [
      {
        name: 'density',
        run(i, neighbours) {
          const sums = densitySums(model, i, neighbours, ({ mass }) => mass);
          setDensity(model, i, sums.density);
          [i.divergence, i.signalSpeed] = [sums.divergence, sums.signalSpeed];
        },
      },
      { name: 'gradients', run: gradients },
    ],
    exchange,
  });
}

export const magma2: SchemeEntry = {
  summary: 'SPH with matrix gradients and reconstructed dissipation: best in shear',
  family: 'sph',
  defaultKernel: 'WENDLAND_C2',
  defaultEta: 1.6,
  needsStar: false,
  needsLikeMasses: true,
  create,
};
