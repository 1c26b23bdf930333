/** The self-similar point explosion in cold gas (Sedov 1959, in the form of Kamm and Timmes 2007). */
import { interpolate } from './statistics.ts';

/** Velocity, density and pressure as fractions of their values behind the shock. */
export interface SedovShape {
  f: number;
  g: number;
  p: number;
}

export interface SedovProfile {
  /** In R = (E t² / (α ρ))^(1 / (d + 2)). */
  alpha: number;
  /** Over the volume inside the shock, in units of R^d. */
  integral(quantity: (shape: SedovShape) => number): number;
  /** `lambda` is r / R, from 0 to 1. */
  at(lambda: number): SedovShape;
}

/** Beyond it the centre is empty in 3D and the formulas change. */
export const sedovGammaLimit = 7;

const nodes = 20_000;

/** The exponents are singular at γ = 2, but the solution is smooth in γ. */
const regular = (gamma: number): number => (Math.abs(gamma - 2) < 1e-6 ? 2 + 1e-6 : gamma);

export function sedovProfile(adiabaticIndex: number, d: number): SedovProfile {
  const gamma = regular(adiabaticIndex);
  const k = d + 2;
  const a = (k * (gamma + 1)) / 4;
  const b = (gamma + 1) / (gamma - 1);
  const e = 1 + (d * (gamma - 1)) / 2;
  const n0 = 2 / k;
  const n2 = -(gamma - 1) / (2 * (gamma - 1) + d);
  const n3 = d / (2 * (gamma - 1) + d);
  const n1 = ((k * gamma) / (2 * e)) * ((2 * d * (2 - gamma)) / (gamma * k * k) - n2);
  const n4 = (k * n1) / (2 - gamma);
  const n5 = -2 / (2 - gamma);

  // The parameter is s = x2^(−n2), which is nearly λ. Logarithms, because x2 underflows.
  const table = Array.from({ length: nodes + 1 }, (_, i) => {
    const ln2 = -Math.log(Math.max(i / nodes, 1e-30)) / n2;
    const V = (2 * (1 + Math.exp(ln2) / b)) / (k * gamma);
    const ln1 = Math.log(a * V);
    const ln3 = Math.log((1 - e * V) / (1 - e / a));
    const ln4 = Math.log(b * (1 - (k * V) / 2));
    const lambda = Math.exp(-n0 * ln1 - n2 * ln2 - n1 * ln3);
    return {
      lambda,
      f: a * V * lambda,
      g: Math.exp(n3 * ln2 + n4 * ln3 + n5 * ln4),
      p: Math.exp(d * n0 * ln1 + (n4 - 2 * n1) * ln3 + (1 + n5) * ln4),
    };
  });

  function integral(quantity: (shape: SedovShape) => number): number {
    const values = table.map((row) => quantity(row) * row.lambda ** (d - 1));
    let sum = 0;
    for (let i = 0; i < nodes; i++) {
      sum += ((values[i] + values[i + 1]) / 2) * (table[i + 1].lambda - table[i].lambda);
    }
    return [2, 2 * Math.PI, 4 * Math.PI][d - 1] * sum;
  }

  const [lambdas, fs, gs, ps] = (['lambda', 'f', 'g', 'p'] as const).map((name) =>
    table.map((row) => row[name]),
  );
  return {
    alpha: (8 / (k * k * (gamma * gamma - 1))) * integral(({ f, g, p }) => g * f * f + p),
    integral,
    at: (lambda) => ({
      f: interpolate(lambdas, fs, lambda),
      g: interpolate(lambdas, gs, lambda),
      p: interpolate(lambdas, ps, lambda),
    }),
  };
}
