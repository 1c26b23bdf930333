/** Saitoh and Makino (2013), Hopkins (2013): the pressure is smoothed, so contacts feel no tension. */
import { pressureFactor, pressureOf } from '../../../../physics/gas.ts';
import { narrow } from '../../../../physics/precision.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import { pressureOutput } from '../../gas.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { sphScheme } from './base.ts';
import { densitySums, keepSums, smoothedFields, type Smoothed } from './density.ts';
import { lagrangianRates, plainViscosity } from './force.ts';

const fields = {
  ...smoothedFields,
  startSmoothedPressure: scalarField({ stored: 'SmoothedPressure' }),
};
type PressureSmoothed = Smoothed & Values<typeof fields>;

function create(model: HydroModel): Scheme<PressureSmoothed> {
  const { gas, smoothing } = model;
  const factor = pressureFactor(gas);

  /** K_ij = (γ−1)² u_i u_j f_ij W′_i / P_i */
  function push(i: Smoothed, j: Smoothed, r: number): number {
    const volumePerMass = i.pressure > 0 ? (factor * i.energy) / i.pressure : 0;
    return (
      factor * volumePerMass * (j.energy - i.gradH / j.mass) * smoothing.slope(r, i.inverseSupport)
    );
  }

  /** Through a step it changes in proportion to the particle's own. */
  function smoothedPressure(i: PressureSmoothed, own: number): number {
    const ownAtStart = pressureOf(gas, i.startDensity, narrow(i.start.energy));
    return i.startSmoothedPressure * (ownAtStart > 0 ? own / ownAtStart : 1);
  }

  const own = pressureOutput(gas);
  return sphScheme<PressureSmoothed>({
    fields,
    outputs: {
      pressure: { ...own, value: (i, now) => smoothedPressure(i, own.value(i, now) as number) },
    },
    predict(i) {
      i.pressure = smoothedPressure(i, pressureOf(gas, i.density, i.energy));
    },
    endStep(i) {
      i.startSmoothedPressure = i.pressure;
    },
    neighbourPasses: [
      {
        name: 'density',
        run(i, neighbours) {
          const sums = densitySums(model, i, neighbours, ({ mass, energy }) => mass * energy);
          keepSums(model, i, sums);
          i.signalSpeed = sums.signalSpeed;
          i.pressure = factor * sums.smoothed;
        },
      },
    ],
    exchange: (i, pair) => lagrangianRates(i, pair, push, plainViscosity(model, i, pair)),
    // Here an image pushes harder if its pressure is lower.
    supportImage(image, source) {
      if (image.pressure > 0) image.pressure = source.pressure * (source.pressure / image.pressure);
    },
  });
}

export const pressureEnergy: SchemeEntry = {
  summary: 'Pressure-energy SPH: no surface tension at contacts',
  family: 'sph',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  create,
};
