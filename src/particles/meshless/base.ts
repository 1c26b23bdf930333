/**
 * What MFM and MFV share: dQ_i/dt = −Σ |A_ij| F_ij, for the conserved Q = [E, ...p], followed by the
 * mass and the tracers' masses where those flow.
 */
import { any } from '../../engine/lanes.ts';
import { field } from '../../engine/layout.ts';
import { alongAdiabat, pressureOf } from '../../physics/gas.ts';
import { add, norm, scale } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { conservedChange } from '../conserved.ts';
import type { Model } from '../model.ts';
import type { Pair, Tally } from '../particle.ts';
import { stableSignalStep, type Scheme, type SharedField } from '../scheme.ts';
import { faceRules } from './faces/index.ts';
import { findGradients } from './gradients.ts';
import type { MeshlessParticle } from './particle.ts';

export interface FaceFlux {
  /** Of Q, per area, from i to j. */
  flux: Vector;
  pressure: number;
}

export type FluxRule<P> = (i: P, pair: Pair<P>, normal: Vector, tally: Tally) => FaceFlux;

/** In sides of the smaller particle, taken as a cube. */
const largestFace = 4;

/** A particle's face with a far larger one would be larger than itself, and drain it of heat. */
function boundedArea(
  { dimension, smoothing, eta }: Model,
  i: MeshlessParticle,
  j: MeshlessParticle,
  area: number,
): number {
  if (dimension === 1) return area;
  const inverseSpacing =
    smoothing.supportRatio * eta * Math.max(i.inverseSupport, j.inverseSupport);
  const sides = area * inverseSpacing ** (dimension - 1);
  return any(sides > largestFace) ? area * Math.min(1, largestFace / sides) : area;
}

/** Whether the internal energy is lost in the truncation error of larger ones. */
function isCold(
  { coldFlow, hasGravity, smoothing, eta }: Model,
  i: MeshlessParticle,
  u: number,
): boolean {
  const spacing = i.support / (smoothing.supportRatio * eta);
  const belowWork = hasGravity && u < coldFlow.gravity * norm(i.gravity) * spacing;
  const belowMotion =
    coldFlow.kinetic > 0 && u < coldFlow.kinetic * (u + 0.5 * i.relativeSpeedSquared);
  return belowWork || belowMotion;
}

export function meshlessScheme<P extends MeshlessParticle>(
  model: Model,
  fluxOf: FluxRule<P>,
  shared: Record<string, SharedField>,
): Scheme<P> {
  const { real, dimension, gas, smoothing } = model;
  const faces = faceRules[model.faces](model);
  const slope: SharedField = { ...field(real, dimension), spatial: true };

  return {
    shared: [
      {
        ...{ velocity: { ...field(real, dimension), spatial: true }, density: field(real) },
        ...{
          pressure: field(real),
          soundSpeed: field(real),
          volume: field(real),
          mass: field(real),
        },
      },
      {
        shape: { ...field(real, dimension, dimension), symmetric: true, spatial: true },
        ...{ densityGradient: slope, pressureGradient: slope },
        velocityGradient: { ...field(real, dimension, dimension), spatial: true },
      },
      { ...faces.shared, ...shared },
    ],
    own: { energy: field(real), relativeSpeedSquared: field(real) },
    initial: {},
    events: [
      'illConditioned',
      'negativeEnergy',
      'coldFlow',
      'exactSolver',
      'firstOrder',
      'facesAtRest',
    ],
    rateCount: 1 + dimension,
    courant: stableSignalStep.meshless,

    predict(i, { energy, mass }) {
      [i.energy, i.volume] = [energy, mass / i.density];
    },
    passes: [
      {
        name: 'volumes',
        run(i) {
          const numberDensity = smoothing.peak(i.inverseSupport) * i.weight;
          const density = i.mass * numberDensity;
          [i.volume, i.density] = [1 / numberDensity, density];
          i.pressure = pressureOf(gas, density, i.energy);
        },
      },
      {
        name: 'gradients',
        run(i, neighbours, _, tally) {
          findGradients(model, i, neighbours, tally);
          faces.prepare?.(i, neighbours);
        },
      },
    ],
    exchange(i, pair, tally) {
      const area = faces.area(i, pair);
      const size = norm(area);
      const { flux, pressure } = fluxOf(i, pair, scale(size > 0 ? 1 / size : 0, area), tally);
      const bounded = boundedArea(model, i, pair.j, size);
      return { toI: scale(-bounded, flux), toJ: scale(bounded, flux), pressure };
    },

    change: (i, step) => conservedChange(i, i.startMass, step),
    budget: (_, rates) => [rates[1 + dimension] ?? 0, ...rates.slice(0, 1 + dimension)],
    safeEnergy(i, energy, flow, tally) {
      if (!(energy < 0 || isCold(model, i, energy))) return energy;
      if (energy < 0) tally.negativeEnergy += 1;
      else tally.coldFlow += 1;
      // Gas that has flowed in is no compression, and may be far colder.
      const ownShare = flow.mass > 0 ? i.startMass / (i.startMass + flow.mass) : 1;
      return ownShare * alongAdiabat(gas, i.startEnergy, (ownShare * i.density) / i.startDensity);
    },
    // Mirrored, the pressure would fall into the wall as it does away from it.
    supportGhost(ghost, _, pull) {
      ghost.pressureGradient = add(ghost.pressureGradient, scale(2, pull));
    },
  };
}
