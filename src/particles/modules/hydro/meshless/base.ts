/** What MFM and MFV share: dQ_i/dt = −Σ |A_ij| F_ij, for the energy, the momentum and any mass. */
import { any } from '../../../../engine/lanes.ts';
import { alongAdiabat, pressureOf } from '../../../../physics/gas.ts';
import { add, norm, scale } from '../../../../physics/vector.ts';
import type { Vector } from '../../../../physics/vector.ts';
import type { Pair } from '../../../base/particle.ts';
import type { Events } from '../../../base/tables.ts';
import { times } from '../../../fields/quantities.ts';
import { conservedChange, hydroRates, stableSignalStep } from '../scheme.ts';
import type { HydroModel, HydroParticle, HydroRates, Scheme } from '../scheme.ts';
import { faceRules } from './faces/index.ts';
import { findGradients } from './gradients.ts';
import { meshlessFields, type MeshlessParticle } from './particle.ts';

export interface FaceFlux {
  /** Of Q, per area, from i to j. */
  flux: HydroRates;
  pressure: number;
  /** If mass flows: whether it comes from i. */
  fromI?: boolean;
}

export type FluxRule<P> = (i: P, pair: Pair<P>, normal: Vector, events: Events) => FaceFlux;

/** In sides of the smaller particle, taken as a cube. */
const largestFace = 4;

/** A particle's face with a far larger one would be larger than itself, and drain it of heat. */
function boundedArea(
  { dimension, smoothing, eta }: HydroModel,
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

type WithFaces = HydroParticle &
  Pick<MeshlessParticle, 'pressureGradient' | 'relativeSpeedSquared'>;

/** Whether the internal energy is lost in the truncation error of larger ones. */
function isCold(
  { coldFlow, hasGravity, smoothing, eta }: HydroModel,
  i: WithFaces,
  u: number,
): boolean {
  const spacing = i.support / (smoothing.supportRatio * eta);
  const belowWork = hasGravity && u < coldFlow.gravity * norm(i.gravity) * spacing;
  const belowMotion =
    coldFlow.kinetic > 0 && u < coldFlow.kinetic * (u + 0.5 * i.relativeSpeedSquared);
  return belowWork || belowMotion;
}

/** What any scheme of fluxes through faces has, however it finds them. */
export function godunovScheme<P extends WithFaces>(model: HydroModel): Scheme<P> {
  return {
    events: [
      'illConditioned',
      'negativeEnergy',
      'coldFlow',
      'exactSolver',
      'firstOrder',
      'facesAtRest',
    ],
    courant: stableSignalStep.meshless,

    change: (i, step) => conservedChange(i, i.start.mass, step),
    conservedRates: (_, { energy, momentum, mass = 0 }) => ({ mass, energy, momentum }),
    safeEnergy(i, energy, flow, events) {
      if (!(energy < 0 || isCold(model, i, energy))) return energy;
      if (energy < 0) events.negativeEnergy += 1;
      else events.coldFlow += 1;
      // Gas that has flowed in is no compression, and may be far colder.
      const ownShare = flow.mass > 0 ? i.start.mass / (i.start.mass + flow.mass) : 1;
      return (
        ownShare * alongAdiabat(model.gas, i.start.energy, (ownShare * i.density) / i.startDensity)
      );
    },
    // Mirrored, the pressure would fall into the wall as it does away from it.
    supportImage(image, _, pull) {
      image.pressureGradient = add(image.pressureGradient, scale(2, pull));
    },
  };
}

export function meshlessScheme<P extends MeshlessParticle>(
  model: HydroModel,
  fluxOf: FluxRule<P>,
): Scheme<P> {
  const { gas, smoothing } = model;
  const faces = faceRules[model.faces](model);

  return {
    ...godunovScheme<P>(model),
    rates: hydroRates,
    fields: { ...meshlessFields, ...faces.fields },

    predict(i) {
      i.volume = i.mass / i.density;
    },
    neighbourPasses: [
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
        run(i, neighbours, _, events) {
          findGradients(model, i, neighbours, events);
          faces.prepare?.(i, neighbours);
        },
      },
    ],
    exchange(i, pair, events) {
      const area = faces.area(i, pair);
      const size = norm(area);
      const { flux, pressure, fromI } = fluxOf(
        i,
        pair,
        scale(size > 0 ? 1 / size : 0, area),
        events,
      );
      const bounded = boundedArea(model, i, pair.j, size);
      const advect = (atI: number, atJ: number): number =>
        bounded * (flux.mass! * (fromI ? atI : atJ));
      const rates = { toI: times(-bounded, flux), toJ: times(bounded, flux), pressure };
      return fromI === undefined ? rates : { ...rates, advect };
    },
  };
}
