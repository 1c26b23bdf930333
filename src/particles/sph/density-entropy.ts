/**
 * Springel and Hernquist (2002). The forces are those of density-energy SPH, but the step follows
 * A = u / ρ^(γ−1), which only viscosity changes. Its rate comes last in the rates.
 */
import { field } from '../../engine/layout.ts';
import { alongAdiabat } from '../../physics/gas.ts';
import type { Model } from '../model.ts';
import type { Scheme, SchemeEntry } from '../scheme.ts';
import { recession } from './base.ts';
import { densityEnergyScheme } from './density-energy.ts';
import type { Smoothed } from './density.ts';
import { plainViscosity } from './force.ts';

interface Entropic extends Smoothed {
  /** A / u */
  entropyPerEnergy: number;
}

function create(model: Model): Scheme<Entropic> {
  const { gas, real } = model;
  const base = densityEnergyScheme(model) as Scheme<Entropic>;
  const [common, forces] = base.shared;
  return {
    ...base,
    shared: [common, { ...forces, entropyPerEnergy: field(real) }],
    rateCount: base.rateCount + 1,
    passes: [
      {
        name: 'density',
        run(i, neighbours, dt, tally) {
          base.passes[0].run(i, neighbours, dt, tally);
          i.entropyPerEnergy = alongAdiabat(gas, 1, 1 / i.density);
        },
      },
    ],
    exchange(i, pair, tally) {
      const { j } = pair;
      const { toI, toJ } = base.exchange(i, pair, tally);
      const heating = 0.5 * plainViscosity(model, i, pair) * recession(i, pair);
      return {
        toI: [...toI, j.mass * heating * i.entropyPerEnergy],
        toJ: [...toJ, i.mass * heating * j.entropyPerEnergy],
      };
    },
    change(i, step) {
      const change = base.change(i, step);
      if (step.predicting) return change;
      const compressed = alongAdiabat(gas, i.startEnergy, i.density / i.startDensity);
      const energy = compressed + step.amounts[base.rateCount] / i.entropyPerEnergy;
      return { ...change, energy: step.dt > 0 ? energy - i.startEnergy : 0 };
    },
  };
}

export const densityEntropy: SchemeEntry = {
  summary: 'Density-entropy SPH: entropy is exact in smooth flow',
  family: 'sph',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  needsLikeMasses: true,
  create,
};
