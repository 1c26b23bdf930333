/** Roe's linearised solver, and two ways of adding dissipation where a wave stands still. */
import type { Gas } from '../gas.ts';
import { roeAverage, roeWaves, type Characteristic } from './characteristics.ts';
import { starBetweenJumps, withoutTension } from './estimates.ts';
import { centralFlux, plusScaled, soundSpeed } from './euler.ts';
import type { Flux, RiemannSolver, Side } from './solver.ts';
import { orVacuum, orVacuumStar } from './vacuum.ts';

/** Harten's ψ: |speed|, rounded off within `width` of zero. */
export const roundedSpeed = (speed: number, width: number): number =>
  Math.abs(speed) >= width ? Math.abs(speed) : (speed ** 2 + width ** 2) / (2 * width);

/** Roe's flux, with each wave's speed rounded off within `width(wave)`. */
export const roeFlux = (
  gas: Gas,
  left: Side,
  right: Side,
  width: (wave: Characteristic) => number,
): Flux =>
  roeWaves(gas, left, right).reduce(
    (flux, wave) =>
      plusScaled(flux, -0.5 * roundedSpeed(wave.speed, width(wave)) * wave.strength, wave.vector),
    centralFlux(gas, left, right),
  );

/** The fixes change the dissipation of the flux alone, so all three share this. */
const star = orVacuumStar((gas, left, right) => {
  const { density, sound } = roeAverage(gas, left, right);
  return withoutTension(starBetweenJumps(left, right, density * sound, density * sound));
});

export const roe: RiemannSolver = {
  summary: "Roe's linearisation: sharp, but it keeps expansion shocks and rings behind slow shocks",
  isothermal: true,
  star,
  flux: orVacuum((gas, left, right) => roeFlux(gas, left, right, () => 0)),
};

/** The width as a share of Δx/Δt, from Lin (1989). */
export const hartenDelta = 0.325;

export const roeHarten: RiemannSolver = {
  summary: "Roe with Harten's fix on every wave: quiet slow shocks, but it smears contacts",
  isothermal: true,
  star,
  flux: orVacuum((gas, left, right, gridSpeed) => {
    const { velocity, sound } = roeAverage(gas, left, right);
    // Off the mesh, Δx/Δt is what it would be at Courant number 1.
    const width = hartenDelta * (gridSpeed ?? Math.abs(velocity) + sound);
    return roeFlux(gas, left, right, () => width);
  }),
};

/** Lin (1989) treats compressions only. The same width in a sonic fan is the entropy fix. */
export const roeLin: RiemannSolver = {
  summary: "Roe with Lin's fix, only where a sound wave changes direction",
  isothermal: true,
  star,
  flux: orVacuum((gas, left, right) =>
    roeFlux(gas, left, right, ({ direction }) => {
      const speedL = left.velocity + direction * soundSpeed(gas, left);
      const speedR = right.velocity + direction * soundSpeed(gas, right);
      return direction !== 0 && speedL * speedR < 0 ? 0.5 * Math.abs(speedR - speedL) : 0;
    }),
  ),
};
