import { centralFlux, conservedJump, plusScaled, soundSpeed } from './euler.ts';
import type { RiemannSolver } from './solver.ts';
import { orVacuum } from './vacuum.ts';

export const rusanov: RiemannSolver = {
  summary: 'Local Lax-Friedrichs: the simplest and most diffusive; quiet at slow shocks',
  isothermal: true,
  flux: orVacuum((gas, left, right) => {
    const [speedL, speedR] = [left, right].map(
      (side) => Math.abs(side.velocity) + soundSpeed(gas, side),
    );
    const fastest = Math.max(speedL, speedR);
    return plusScaled(
      centralFlux(gas, left, right),
      -0.5 * fastest,
      conservedJump(gas, left, right),
    );
  }),
};
