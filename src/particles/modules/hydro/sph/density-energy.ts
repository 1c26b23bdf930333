/** Plain SPH, and the one to read first: density by summation, internal energy evolved. */
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { sphScheme } from './base.ts';
import { densitySums, keepSums, smoothedFields, type Smoothed } from './density.ts';
import { densityPush, lagrangianRates, plainViscosity } from './force.ts';

export const densityEnergyScheme = (model: HydroModel): Scheme<Smoothed> =>
  sphScheme<Smoothed>({
    fields: smoothedFields,
    neighbourPasses: [
      {
        name: 'density',
        run(i, neighbours) {
          const sums = densitySums(model, i, neighbours, ({ mass }) => mass);
          keepSums(model, i, sums);
          i.signalSpeed = sums.signalSpeed;
        },
      },
    ],
    exchange: (i, pair) =>
      lagrangianRates(
        i,
        pair,
        (a, b, r) => densityPush(model, a, b, r),
        plainViscosity(model, i, pair),
      ),
  });

export const densityEnergy: SchemeEntry = {
  summary: 'Density-energy SPH with constant viscosity',
  family: 'sph',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  needsLikeMasses: true,
  create: densityEnergyScheme,
};
