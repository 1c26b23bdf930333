/** The Lagrangian scheme I of van Leer (1970), as a Riemann solver. */
import { withoutTension } from './estimates.ts';
import { fromStar } from './solution.ts';
import type { RiemannSolver } from './solver.ts';

/**
 * The mean of 1/C grows without bound next to cold or thin gas, and the contact would outrun every
 * wave. This cap on ⟨C⟩⟨1/C⟩ leaves the formula as published up to a contrast in C of almost 10.
 */
const maxContrast = 3;

export const acoustic: RiemannSolver = {
  summary: "van Leer's acoustic solver: no iteration; for weak and moderate jumps",
  isothermal: true,
  ...fromStar((gas, left, right) => {
    const [cL, cR] = [left, right].map(
      (side) => Math.sqrt(gas.gamma * side.pressure) * Math.sqrt(side.density),
    );
    const impedance = 0.5 * (cL + cR);
    const admittance =
      impedance > 0 ? Math.min(0.5 * (1 / cL + 1 / cR), maxContrast / impedance) : 0;
    return withoutTension({
      pressure:
        0.5 * (left.pressure + right.pressure + impedance * (left.velocity - right.velocity)),
      velocity:
        0.5 * (left.velocity + right.velocity + admittance * (left.pressure - right.pressure)),
    });
  }),
};
