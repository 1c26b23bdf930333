import { tolerance } from '../precision.ts';
import { implicitWeight } from './relaxation.ts';
import type { Source } from './source.ts';

/** The root of w + k w^β = total. In ln w the sum is convex, so Newton's method cannot overshoot. */
function implicitExcess(total: number, k: number, beta: number): number {
  let w = Math.min(total, (total / k) ** (1 / beta));
  let step = 1;
  while (w > 0 && step > tolerance(1e-4, 1e-8, w)) {
    const loss = k * w ** beta;
    step = (w + loss - total) / (w + beta * loss);
    w *= Math.exp(-step);
  }
  return w;
}

/** Second order while the step is short of the cooling time, and backward Euler far beyond it. */
export const cooling: Source = {
  summary: 'Power-law cooling: du/dt = −Λ ρ (u − u_floor)^β above u_floor',
  parameters: {
    src_cooling_rate: { meaning: 'The cooling coefficient Λ', range: 'positive' },
    src_cooling_exponent: { meaning: 'The cooling exponent β', default: 0.5, range: 'positive' },
    src_cooling_floor: {
      meaning: 'The internal energy per mass u_floor at which cooling stops',
      default: 0,
      range: 'non-negative',
    },
  },
  terms: ({ src_cooling_rate: lambda, src_cooling_exponent: beta, src_cooling_floor: floor }) => ({
    relaxEnergy(parcel, heating, dt) {
      const k = lambda * parcel.density * dt;
      const excess = Math.max(0, parcel.internalEnergy - floor);
      const uncooled = parcel.internalEnergy + heating * dt;
      if (uncooled <= floor) return uncooled;

      const explicitLoss = k * excess ** beta;
      const mu = excess > 0 ? implicitWeight((Math.max(1, beta) * explicitLoss) / excess) : 1;
      const total = uncooled - floor - (1 - mu) * explicitLoss;
      return floor + (total > 0 ? implicitExcess(total, mu * k, beta) : 0);
    },
  }),
};
