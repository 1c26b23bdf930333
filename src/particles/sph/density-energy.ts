/** Plain SPH, and the one to read first: density by summation, internal energy evolved. */
import { field } from '../../engine/layout.ts';
import type { Model } from '../model.ts';
import type { Scheme, SchemeEntry } from '../scheme.ts';
import { sphScheme } from './base.ts';
import { densitySums, keepSums } from './density.ts';
import type { Smoothed } from './density.ts';
import { densityPush, lagrangianRates, plainViscosity } from './force.ts';

export const densityEnergyScheme = (model: Model): Scheme<Smoothed> =>
  sphScheme<Smoothed>(
    model,
    { gradH: field(model.real), balsara: field(model.real) },
    {
      passes: [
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
    },
  );

export const densityEnergy: SchemeEntry = {
  summary: 'Density-energy SPH with constant viscosity',
  family: 'sph',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  needsLikeMasses: true,
  create: densityEnergyScheme,
};
