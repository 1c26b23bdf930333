/**
 * Cell entropy residuals. Each pairs an entropy with one numerical entropy flux, so R ≤ 0 proves an
 * inequality, while R > 0 condemns only a scheme whose theorem uses that flux.
 */
import type { Vector } from '../../physics/vector.ts';
import type { Cells } from '../cells.ts';
import { fluxAt, type Fluxes } from '../face-fluxes.ts';
import { cached, indices, rangeOf } from '../numerics.ts';
import type { Builder, EntropyResidual, Step } from '../parts.ts';
import { readTheta } from '../steppers/implicit.ts';

type Line = (j: number) => number;

/** G_{j+½} = r H − Φ(r), the flux of u²/2. */
function squareFlux(cells: Cells, fluxes: Fluxes): Line {
  const { antiderivative } = cells.law.scalar!;
  return (j) => cells.value(j + 1) * fluxAt(fluxes, j) - antiderivative(cells.value(j + 1));
}

const squareChange = (before: Cells, after: Cells, j: number): number =>
  (after.value(j) ** 2 - before.value(j) ** 2) / 2;

/** Osher and Tadmor's, for u²/2 under forward Euler. `correction` gives their c_j. */
export function squareResidual(correction?: (cells: Cells, step: Step) => Line): EntropyResidual {
  return ({ before, after, fluxes, step }) => {
    const [u, { lambda }] = [before.value, step];
    const [g, c] = [squareFlux(before, fluxes), correction?.(before, step)];
    const k = cached(before.grid.count, (j) => {
      const modified = before.law.scalar!.f(u(j + 1)) + (c?.(j + 1) ?? 0) / lambda;
      const isMonotone = (u(j + 1) - u(j)) * (u(j + 2) - u(j + 1)) > 0;
      return g(j) + (lambda * (modified - fluxAt(fluxes, j)) ** 2) / (isMonotone ? 2 : 1);
    });
    return (j) => squareChange(before, after, j) + lambda * (k(j) - k(j - 1));
  };
}

/** Wu and Wu's for the trapezoidal rule, whose entropy is u²/2 + `extra` · (λ ΔH)². */
function trapezoidal(extra: number): EntropyResidual {
  return ({ before, after, flux, step }) => {
    const [old, next] = [before, after].map((cells) => {
      const fluxes = flux(cells, step);
      const g = squareFlux(cells, fluxes);
      return {
        stored: (j: number) => extra * (step.lambda * (fluxes.right[j] - fluxes.left[j])) ** 2,
        outflow: (j: number) => (step.lambda * (g(j) - g(j - 1))) / 2,
      };
    });
    return (j) =>
      squareChange(before, after, j) +
      (next.stored(j) - old.stored(j)) +
      (next.outflow(j) + old.outflow(j));
  };
}

const midpoint: EntropyResidual = ({ before, after, fluxes, step }) => {
  const middle = before.with(before.values.map((u, j) => (u + after.values[j]) / 2));
  const g = squareFlux(middle, fluxes);
  return (j) => squareChange(before, after, j) + step.lambda * (g(j) - g(j - 1));
};

/**
 * The worst over Kruzhkov's entropies |u − k|, for 21 values of k across the initial range, under
 * the weighted stepper. `entropyFlux` gives W_{j+½}.
 */
export function kruzhkovResidual(
  theta: number,
  entropyFlux: (cells: Cells, k: number, record: Parameters<EntropyResidual>[0]) => Line,
): EntropyResidual {
  return (record) => {
    const { before, after, step } = record;
    const [low, high] = rangeOf(before.initial.values);
    const residuals = indices(21).map((level): Line => {
      const k = low + (level * (high - low)) / 20;
      const old = theta < 1 ? entropyFlux(before, k, record) : () => 0;
      const next = theta > 0 ? entropyFlux(after, k, record) : () => 0;
      const w = cached(before.grid.count, (j) => theta * next(j) + (1 - theta) * old(j));
      return (j) =>
        Math.abs(after.value(j) - k) -
        Math.abs(before.value(j) - k) +
        step.lambda * (w(j) - w(j - 1));
    });
    return (j) => residuals.reduce((worst, residual) => Math.max(worst, residual(j)), -Infinity);
  };
}

/** Crandall and Majda's W = H(max(u, k)) − H(min(u, k)), which every monotone scheme satisfies. */
const monotone = (theta: number): EntropyResidual =>
  kruzhkovResidual(theta, (cells, k, { flux, step }) => {
    const [above, below] = [Math.max, Math.min].map((clip) =>
      flux(cells.with(cells.values.map((u) => clip(u, k))), step),
    );
    return (j) => fluxAt(above, j) - fluxAt(below, j);
  });

/** For −ρ s of an ideal gas, with the entropy carried upwind by the mass flux. */
const gasResidual: EntropyResidual = ({ before, after, fluxes, step }) => {
  const { law, components, grid } = before;
  const entropy = (state: Vector): number => {
    const [density, , pressure] = law.primitive(state);
    return Math.log(pressure / density ** law.gas!.gamma);
  };
  const s = cached(grid.count, (j) => entropy(before.state(j)));
  const carried = (mass: number, j: number): number => mass * s(mass > 0 ? j : j + 1);
  return (j) => {
    const [left, right] = [fluxes.left[j * components], fluxes.right[j * components]];
    const gained = after.state(j)[0] * entropy(after.state(j)) - before.state(j)[0] * s(j);
    return -gained - (step.lambda / grid.widths[j]) * (carried(right, j) - carried(left, j - 1));
  };
};

const scalarResiduals: Record<string, Builder<EntropyResidual>> = {
  square: () => squareResidual(),
  monotone: (context) => monotone(context.keys.inUse.has('theta') ? readTheta(context) : 0),
  trapezoidal: () => trapezoidal(1 / 8),
  'trapezoidal-uncorrected': () => trapezoidal(0),
  midpoint: () => midpoint,
};

/** Undefined where the lab knows no entropy balance: with a source, or for another system. */
export const chooseResidual: Builder<EntropyResidual | undefined> = (context) => {
  const { law, keys } = context;
  if (law.source) return undefined;
  if (!law.scalar) return law.gas && law.gas.gamma > 1 ? gasResidual : undefined;
  return keys.choice('entropy', scalarResiduals, 'the cell entropy residual to watch')(context);
};
