/**
 * MFC, finite mass on faces that close. Uniform pressure pushes on no particle, a volume changes by
 * what its faces sweep, and smooth shear is spared the limiter and most of the viscosity.
 */
import { pressureOf } from '../../../../physics/gas.ts';
import { narrow } from '../../../../physics/precision.ts';
import { add, zeros } from '../../../../physics/vector.ts';
import { isFree } from '../../../base/loops.ts';
import { godunovScheme } from '../meshless/base.ts';
import { withEntropyWatch } from '../meshless/contact.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { exchange } from './exchange.ts';
import { closeAtStart, closeOnce, closingControl, closingPasses, closingTallies } from './faces.ts';
import { endClosing, expectedMultiplier } from './faces.ts';
import { chooseFirstVolumes, firstVolumePasses, loadVolumes } from './first-volumes.ts';
import { findGradients } from './gradients.ts';
import { fields, rates, variables, type Closed } from './particle.ts';
import { boundedVolume, kernelVolume, relaxedVolume } from './volumes.ts';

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
    passes: (context) => ({ ...closingPasses(context), ...firstVolumePasses(context) }),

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
