/**
 * MFC, finite mass on faces that close. Uniform pressure pushes on no particle, a volume changes by
 * what its faces sweep, and smooth shear is spared the limiter and most of the viscosity.
 */
import { isIsothermal, pressureOf } from '../../../../physics/gas.ts';
import { narrow } from '../../../../physics/precision.ts';
import { add, addScaled, apply, dot, norm, scale } from '../../../../physics/vector.ts';
import { subtract, zeros, type Vector } from '../../../../physics/vector.ts';
import { isFree } from '../../../base/loops.ts';
import type { Exchange, Pair } from '../../../base/particle.ts';
import type { Events } from '../../../base/tables.ts';
import type { Values } from '../../../fields/field.ts';
import { godunovScheme } from '../meshless/base.ts';
import { isAtLoadedWall, safeStar, withEntropyWatch } from '../meshless/contact.ts';
import { faceValues } from '../meshless/reconstruction.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { closeAtStart, closeOnce, closingControl, closingPasses, closingTallies } from './faces.ts';
import { endClosing, expectedMultiplier, faceOf } from './faces.ts';
import { findGradients } from './gradients.ts';
import { fields, rates, variables, type Closed } from './particle.ts';
import {
  boundedVolume,
  chooseFirstVolumes,
  kernelVolume,
  loadVolumes,
  relaxedVolume,
  sharpenVolumes,
} from './volumes.ts';

/** The share of the jump in velocity that the Riemann solver sees in smooth shear (Thornber et al. 2008). */
const jumpInShear = 0.1;

function exchange(
  model: HydroModel,
  i: Closed,
  pair: Pair<Closed>,
  events: Events,
): Exchange<Values<typeof rates>> {
  const { j, s } = pair;
  const { area } = faceOf(model, i, pair);
  const size = norm(area);
  const normal = scale(size > 0 ? 1 / size : 0, area);
  const dissipation = Math.max(i.dissipation, j.dissipation);
  const atFace = (left: number, right: number, [slopeI, slopeJ]: Vector): Vector => {
    const free = [left + 0.5 * slopeI, right - 0.5 * slopeJ];
    const limited = faceValues({ limiter: model.limiter ?? 'MC' }, left, right, slopeI, slopeJ);
    return addScaled(free, dissipation, subtract(limited, free));
  };

  // Velocities are along the normal, and relative to the mean of the two particles'.
  const dv = subtract(j.velocity, i.velocity);
  const half = 0.5 * dot(dv, normal);
  const [uL, uR] = atFace(
    -half,
    half,
    [i, j].map((p) => dot(apply(p.velocityGradient, s), normal)),
  );
  const pressures = atFace(
    i.pressure,
    j.pressure,
    [i, j].map((p) => dot(p.pressureGradient, s)),
  );
  const halfJump = 0.5 * (uR - uL) * (jumpInShear + (1 - jumpInShear) * dissipation);
  const sides = [i, j].map((p, k) => {
    const pressure = Math.max(pressures[k], 0.25 * p.pressure);
    const density = isIsothermal(model.gas) ? pressure / p.soundSpeed ** 2 : p.density;
    return { density, pressure, velocity: k === 0 ? -halfJump : halfJump };
  });
  const { pressure, velocity } = safeStar(model, i, pair, half, sides, events);

  const sweep = isAtLoadedWall(model, i, j) ? 0 : size * (0.5 * (uL + uR) + velocity);
  const force = scale(pressure, area);
  const power = pressure * sweep + dot(force, addScaled(i.velocity, 0.5, dv));
  return {
    toI: { energy: -power, momentum: scale(-1, force), gap: area, volume: size * half + sweep },
    toJ: { energy: power, momentum: force, gap: scale(-1, area), volume: size * half - sweep },
    pressure,
  };
}

function create(model: HydroModel): Scheme<Closed> {
  /** Faces are not closed until the volumes are known, and then thoroughly for once. */
  let close: typeof closeAtStart | undefined = closeOnce;

  function setVolume(i: Closed, volume: number): void {
    const density = i.mass / volume;
    [i.volume, i.density, i.pressure] = [volume, density, pressureOf(model.gas, density, i.energy)];
  }

  return withEntropyWatch(model, {
    ...godunovScheme<Closed>(model),
    variables,
    rates,
    fields,
    tallies: closingTallies,
    extensions: { control: closingControl },

    predict(i, { state, expansion }, context) {
      [i.gap, i.coupling] = [zeros(model.dimension), 0];
      i.multiplier = expectedMultiplier(i, context.schedule.elapsed(i));
      // The faces do not act on a held particle, so its volume follows ∇·v.
      const swept = isFree(context, i) && i.start.volume > 0;
      const strained = (i.mass * expansion ** model.dimension) / i.startDensity;
      setVolume(i, swept ? narrow(Math.max(state.volume, 0.5 * i.start.volume)) : strained);
    },
    neighbourPasses: [
      {
        name: 'volumes',
        run: (i) =>
          setVolume(
            i,
            i.start.volume > 0 ? boundedVolume(model, i, i.volume) : kernelVolume(model, i),
          ),
      },
      { name: 'gradients', run: (...args) => findGradients(model, ...args) },
    ],
    exchange: (...args) => exchange(model, ...args),
    driftVelocity: (i, velocity) => add(velocity, i.shift),
    endStep(i, { dt }, context) {
      // A volume that was unknown now holds only what its faces have swept.
      const [free, isKnown] = [isFree(context, i), i.start.volume > 0.5 * i.volume];
      if (dt > 0 && (free || isKnown)) {
        i.start.volume = free && isKnown ? relaxedVolume(model, i, dt) : i.volume;
        i.startDensity = i.start.mass / i.start.volume;
      }
      endClosing(context, i, dt);
      i.shift = free ? i.nextShift : zeros(model.dimension);
    },
    passes: (context) => ({
      ...closingPasses(context),
      sharpenVolumes: (task) => sharpenVolumes(context, task),
    }),

    load(run, initial) {
      close = undefined;
      loadVolumes(run, initial);
    },
    fillInflow({ particles: { start, startDensity, givenVolume } }, first, end) {
      for (const column of [start.volume, givenVolume]) {
        column.fill(first, end, (row) => start.mass.at(row) / startDensity.at(row));
      }
    },
    start(run, _, reevaluate) {
      chooseFirstVolumes(run);
      close = closeAtStart;
      reevaluate(true);
      close = closeOnce;
    },
    beforeExchange: (run, overPairs) => close?.(run, overPairs),
  });
}

export const closedFaces: SchemeEntry = {
  summary: 'Meshless finite mass on faces that close: least noise and least damping of shear',
  family: 'meshless',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: true,
  readsDensity: true,
  create,
};
