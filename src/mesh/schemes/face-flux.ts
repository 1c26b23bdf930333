/** The flux of gas through a face, from the states on its two sides. */
import { isIsothermal, type Gas } from '../../physics/gas.ts';
import { soundSpeed } from '../../physics/riemann/euler.ts';
import { hllFlux } from '../../physics/riemann/hll.ts';
import type { Flux } from '../../physics/riemann/solver.ts';
import { orVacuum } from '../../physics/riemann/vacuum.ts';
import { normSquared, scale, type Vector } from '../../physics/vector.ts';
import { sideOfCell } from '../equations.ts';
import type { Line, Method } from './scheme.ts';

/** The velocities across the line. */
export const shearOf = (primitive: Vector): Vector => primitive.slice(3);

/** Adds the momentum and energy of the motion across the line, which the mass carries along. */
export function withShear(gas: Gas, { mass, momentum, energy }: Flux, shear: Vector): Vector {
  const carried = isIsothermal(gas) ? 0 : 0.5 * mass * normSquared(shear);
  return [mass, energy + carried, momentum, ...scale(mass, shear)];
}

/**
 * Johnsen, Lele and Larsson's floor. Where the speed u + s·a falls through zero within three cells
 * of the face, a shock is almost at rest, and the HLL fan must reach that speed's value behind it.
 */
function speedFloor(gas: Gas, line: Line, face: number, s: number): number {
  const speeds = [-3, -2, -1, 0, 1, 2].map((offset) => {
    const side = sideOfCell(line.cell(face + offset));
    return side.velocity + s * soundSpeed(gas, side);
  });
  const hasSlowShock = speeds.slice(1).some((next, k) => speeds[k] > 0 && next < 0);
  if (!hasSlowShock) return 0;
  return s > 0 ? Math.max(...speeds) : Math.min(...speeds);
}

export function faceFlux(
  line: Line,
  method: Method,
  face: number,
  left: Vector,
  right: Vector,
): Vector {
  const { gas } = method;
  const solve = method.waveSpeedFloor
    ? orVacuum((_, below, above) =>
        hllFlux(gas, below, above, speedFloor(gas, line, face, -1), speedFloor(gas, line, face, 1)),
      )
    : method.riemann.flux;
  const flux = solve(gas, sideOfCell(left), sideOfCell(right), 1 / line.ratio);
  return withShear(gas, flux, shearOf(flux.mass >= 0 ? left : right));
}
