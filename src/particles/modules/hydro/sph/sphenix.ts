/** Borrow et al. (2022): density-energy SPH with switches for viscosity and for conduction. */
import { clamp } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Pair } from '../../../base/particle.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { recession, sphScheme } from './base.ts';
import { densitySums, keepSums, smoothedFields, type Smoothed } from './density.ts';
import { densityPush, gradHFactor, lagrangianRates } from './force.ts';
import { signalSpeedOf, viscosity } from './viscosity.ts';

const fields = {
  ...smoothedFields,
  /** The coefficients of viscosity and of conduction. */
  alpha: scalarField({
    readIn: 'exchange',
    stored: 'ViscosityAlpha',
    initial: 0.1,
    hasHistory: true,
  }),
  conduction: scalarField({ readIn: 'exchange', stored: 'ConductionAlpha' }),
};
type Switched = Smoothed & Values<typeof fields>;

const alphaMax = 2;
const decayLength = 0.05;
const conductionMax = 1;
const largestFactor = 3;

/** α jumps where compression is speeding up, or is fast from the start, and then decays. */
function nextAlpha(i: Switched, divergence: number, dt: number): number {
  const steepening = dt > 0 ? (i.divergence - divergence) / dt : divergence ** 2;
  const S = divergence < 0 ? i.support ** 2 * Math.max(0, steepening) : 0;
  const local = S > 0 ? (alphaMax * S) / (i.soundSpeed ** 2 + S) : 0;
  const tau = decayLength * i.soundSpeed * dt * i.inverseSupport;
  return Math.max(local, (i.alpha + tau * local) / (1 + tau));
}

function create(model: HydroModel): Scheme<Switched> {
  const { smoothing } = model;

  /** f_ij W′_i. Between unequal masses f can be large or negative, which would undo dissipation. */
  const dissipationSlope = (i: Switched, j: Switched, r: number): number =>
    clamp(gradHFactor(i, j), 0, largestFactor) * smoothing.slope(r, i.inverseSupport);

  function updateConduction(i: Switched, neighbours: Neighbours<Switched>, dt: number): void {
    let [curvature, signalSpeed, largestAlpha] = [0, 2 * i.soundSpeed, i.alpha];
    for (const pair of neighbours()) {
      const { j, r, inverseR } = pair;
      const slope = smoothing.dw(r * i.inverseSupport);
      curvature += (j.mass / j.density) * (i.energy - j.energy) * slope * inverseR;
      signalSpeed = Math.max(signalSpeed, signalSpeedOf(i, j, recession(i, pair)));
      largestAlpha = Math.max(largestAlpha, j.alpha);
    }
    // H ∇²u / √u
    const source =
      i.energy > 0 ? (2 * smoothing.peak(i.inverseSupport) * curvature) / Math.sqrt(i.energy) : 0;
    const grown = i.conduction + dt * (source - i.conduction * signalSpeed * i.inverseSupport);
    i.conduction = clamp(grown, 0, conductionMax * (1 - largestAlpha / alphaMax));
    i.signalSpeed = signalSpeed;
  }

  function conducted(i: Switched, { j, r }: Pair<Switched>, w: number): number {
    const pressures = i.pressure + j.pressure;
    const a =
      pressures > 0 ? (i.pressure * i.conduction + j.pressure * j.conduction) / pressures : 0;
    const speed =
      Math.sqrt((2 * Math.abs(i.pressure - j.pressure)) / (i.density + j.density)) + Math.abs(w);
    const slopes =
      dissipationSlope(i, j, r) * (1 / i.density) + dissipationSlope(j, i, r) * (1 / j.density);
    return 0.5 * a * speed * (i.energy - j.energy) * slopes;
  }

  return sphScheme<Switched>({
    fields,
    viscosityAlpha: (i) => i.alpha,
    neighbourPasses: [
      {
        name: 'density',
        run(i, neighbours, dt) {
          const sums = densitySums(model, i, neighbours, ({ mass }) => mass);
          i.alpha = nextAlpha(i, sums.divergence, dt);
          keepSums(model, i, sums);
        },
      },
      { name: 'gradients', run: updateConduction },
    ],
    exchange(i, pair) {
      const { j, r } = pair;
      const w = recession(i, pair);
      const D = 0.5 * (dissipationSlope(i, j, r) + dissipationSlope(j, i, r));
      const viscous = viscosity(i, j, w, 0.5 * (i.alpha + j.alpha)) * D;
      const push = (a: Switched, b: Switched): number => densityPush(model, a, b, r);
      return lagrangianRates(i, pair, push, viscous, conducted(i, pair, w));
    },
  });
}

export const sphenix: SchemeEntry = {
  summary: 'SPH with switched viscosity and conduction',
  family: 'sph',
  defaultKernel: 'QUARTIC_SPLINE',
  defaultEta: 1.28,
  needsStar: false,
  needsLikeMasses: true,
  create,
};
