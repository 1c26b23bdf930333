/** The flux of gas through a face, from the states on its two sides. */
import { isIsothermal, type Gas } from '../../physics/gas.ts';
import { eulerFlux, soundSpeed } from '../../physics/riemann/euler.ts';
import { hllFlux, slowShockFloor } from '../../physics/riemann/hll.ts';
import type { Direction, Flux, Side } from '../../physics/riemann/solver.ts';
import { orVacuum } from '../../physics/riemann/vacuum.ts';
import { normSquared, scale, type Vector } from '../../physics/vector.ts';
import { sideOfCell } from '../equations.ts';
import type { Line, Method } from './scheme.ts';

/** The velocities across the line. */
export const shearOf = (primitive: Vector): Vector => primitive.slice(3);

/** Gas that no wave has reached yet often fills most of a mesh, and needs no Riemann solver. */
export const areAlike = (left: Side, right: Side): boolean =>
  left.density === right.density &&
  left.velocity === right.velocity &&
  left.pressure === right.pressure;

/** Adds the momentum and energy of the motion across the line, which the mass carries along. */
export function withShear(gas: Gas, { mass, momentum, energy }: Flux, shear: Vector): Vector {
  const carried = isIsothermal(gas) ? 0 : 0.5 * mass * normSquared(shear);
  return [mass, energy + carried, momentum, ...scale(mass, shear)];
}

function speedFloor(gas: Gas, line: Line, face: number, s: Direction): number {
  const speeds = [-3, -2, -1, 0, 1, 2].map((offset) => {
    const side = sideOfCell(line.cell(face + offset));
    return side.velocity + s * soundSpeed(gas, side);
  });
  return slowShockFloor(speeds, s);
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
    ? orVacuum((_, lower, upper) =>
        hllFlux(gas, lower, upper, speedFloor(gas, line, face, -1), speedFloor(gas, line, face, 1)),
      )
    : method.riemann.flux;
  const [below, above] = [left, right].map(sideOfCell);
  const flux = areAlike(below, above)
    ? eulerFlux(gas, below)
    : solve(gas, below, above, 1 / line.ratio);
  return withShear(gas, flux, shearOf(flux.mass >= 0 ? left : right));
}
