/** The gravity of a unit mass that is spread as Wendland's C2 kernel of support H, with q = r/H. */

/** H over the Plummer length that gives the same potential at the centre. */
export const supportPerSoftening = 3;

/** −Φ, and |g| / r. */
export interface PairGravity {
  depth: number;
  tide: number;
}

export const newtonian = (inverseR: number): PairGravity => ({
  depth: inverseR,
  tide: inverseR ** 3,
});

export function softened(r: number, inverseR: number, inverseSupport: number): PairGravity {
  const q = r * inverseSupport;
  if (q >= 1) return newtonian(inverseR);
  const depth = 3 + q ** 2 * (-7 + q ** 2 * (21 + q * (-28 + q * (15 - 3 * q))));
  const tide = 14 + q ** 2 * (-84 + q * (140 + q * (-90 + 21 * q)));
  return { depth: depth * inverseSupport, tide: tide * inverseSupport ** 3 };
}

/** χ = H² ∂Φ/∂H, for q < 1. */
export const softeningSlope = (q: number): number => 3 * (1 - q) ** 5 * (1 + q * (5 + 8 * q));
