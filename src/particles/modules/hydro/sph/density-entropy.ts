/**
 * Springel and Hernquist (2002). The forces are those of density-energy SPH, but the step follows
 * A = u / ρ^(γ−1), which only viscosity changes.
 */
import { alongAdiabat } from '../../../../physics/gas.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { recession } from './base.ts';
import { densityEnergyScheme } from './density-energy.ts';
import type { Smoothed } from './density.ts';
import { plainViscosity } from './force.ts';

/** A / u */
const fields = {
  entropyPerEnergy: scalarField({ readIn: 'exchange', stored: 'EntropyPerEnergy' }),
};
type Entropic = Smoothed & Values<typeof fields>;

function create(model: HydroModel): Scheme<Entropic> {
  const { gas } = model;
  const base = densityEnergyScheme(model) as Scheme<Entropic>;
  return {
    ...base,
    fields: { ...base.fields, ...fields },
    rates: { ...base.rates, entropy: scalarField({ stored: 'Entropy' }) },
    neighbourPasses: [
      {
        name: 'density',
        run(i, neighbours, dt, events) {
          base.neighbourPasses![0].run(i, neighbours, dt, events);
          i.entropyPerEnergy = alongAdiabat(gas, 1, 1 / i.density);
        },
      },
    ],
    exchange(i, pair, events) {
      const { j } = pair;
      const { toI, toJ, pressure } = base.exchange!(i, pair, events);
      const heating = 0.5 * plainViscosity(model, i, pair) * recession(i, pair);
      return {
        pressure,
        toI: { ...toI, entropy: j.mass * heating * i.entropyPerEnergy },
        toJ: { ...toJ, entropy: i.mass * heating * j.entropyPerEnergy },
      };
    },
    change(i, step) {
      const change = base.change!(i, step);
      if (step.predicting) return change;
      const compressed = alongAdiabat(gas, i.start.energy, i.density / i.startDensity);
      const energy = compressed + (step.integral.entropy as number) / i.entropyPerEnergy;
      return { ...change, energy: step.dt > 0 ? energy - i.start.energy : 0 };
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
