/** Saitoh and Makino (2013), Hopkins (2013): the pressure is smoothed, so contacts feel no tension. */
import { field } from '../../engine/layout.ts';
import { pressureFactor, pressureOf } from '../../physics/gas.ts';
import { narrow } from '../../physics/precision.ts';
import type { Model } from '../model.ts';
import type { Scheme, SchemeEntry } from '../scheme.ts';
import { sphScheme } from './base.ts';
import { densitySums, keepSums } from './density.ts';
import type { Smoothed } from './density.ts';
import { lagrangianRates, plainViscosity } from './force.ts';

interface PressureSmoothed extends Smoothed {
  /** The smoothed pressure at the start of the step. */
  startSmoothedPressure: number;
}

function create(model: Model): Scheme<PressureSmoothed> {
  const { gas, real, smoothing } = model;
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
    const ownAtStart = pressureOf(gas, i.startDensity, narrow(i.startEnergy));
    return i.startSmoothedPressure * (ownAtStart > 0 ? own / ownAtStart : 1);
  }

  return sphScheme<PressureSmoothed>(
    model,
    { gradH: field(real), balsara: field(real) },
    {
      own: { startSmoothedPressure: field(real) },
      smoothedPressure,
      predict(i, { energy }) {
        [i.energy, i.pressure] = [energy, smoothedPressure(i, i.pressure)];
      },
      finish(i) {
        i.startSmoothedPressure = i.pressure;
      },
      passes: [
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
      // Here a ghost pushes harder if its pressure is lower.
      supportGhost(ghost, source) {
        if (ghost.pressure > 0)
          ghost.pressure = source.pressure * (source.pressure / ghost.pressure);
      },
    },
  );
}

export const pressureEnergy: SchemeEntry = {
  summary: 'Pressure-energy SPH: no surface tension at contacts',
  family: 'sph',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: false,
  create,
};
