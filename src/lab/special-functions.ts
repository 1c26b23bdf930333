/** By quadrature of their definitions, to about ten digits. */
import { clamp } from '../physics/vector.ts';
import { gaussMean } from './numerics.ts';

export function erf(x: number): number {
  const end = clamp(x, -6, 6);
  return ((2 * end) / Math.sqrt(Math.PI)) * gaussMean((t) => Math.exp(-t * t), 0, end, 32);
}

/** e^−z I₀(z), for z ≥ 0. */
export function scaledBessel(z: number): number {
  // For large z only small angles count.
  const end = Math.min(Math.PI, 12 / Math.sqrt(z));
  return (end / Math.PI) * gaussMean((angle) => Math.exp(z * (Math.cos(angle) - 1)), 0, end, 48);
}
