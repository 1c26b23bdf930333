/**
 * Harten's artificial compression, as the flux |u| G of a sweep of its own. The paper's pass has a
 * fixed strength per step; with |u| it follows the Courant number, as the smearing it undoes does.
 */
import { compression } from '../../physics/compression.ts';
import type { Gas } from '../../physics/gas.ts';
import { roeWaves } from '../../physics/riemann/characteristics.ts';
import type { Side } from '../../physics/riemann/solver.ts';
import { add, normSquared, scale, zeros, type Vector } from '../../physics/vector.ts';
import { sideOfCell, velocityOf } from '../equations.ts';
import { jumpAt } from './limiting.ts';
import type { Along, Line } from './scheme.ts';

const faceVelocity = (line: Line, face: number): Vector =>
  scale(0.5, velocityOf(add(line.cell(face - 1), line.cell(face))));

const compressingFlux = (line: Line, face: number, jump: (face: number) => number): number =>
  Math.abs(faceVelocity(line, face)[0]) *
  compression([-2, -1, 0, 1, 2].map((offset) => jump(face + offset)));

export const compressScalars =
  (line: Line): Along =>
  (face) => [
    ...[0, 1].map((k) => compressingFlux(line, face, (at) => jumpAt(line, at)[k])),
    ...zeros(line.width - 2),
  ];

/** Colella and Woodward's (1984) test: the pressure changes far less than a sound wave would need. */
function isContact({ gamma }: Gas, left: Side, right: Side): boolean {
  const change = (a: number, b: number): number => Math.abs(b - a) / Math.min(a, b);
  return change(left.pressure, right.pressure) < 0.1 * gamma * change(left.density, right.density);
}

/** Acts on the entropy wave at contacts alone, and so keeps out of fans and shocks. */
export function compressContacts(line: Line, gas: Gas): Along {
  const strengths = line.keep(2, 3, (face) => {
    const [left, right] = [face - 1, face].map((i) => sideOfCell(line.cell(i)));
    return [isContact(gas, left, right) ? roeWaves(gas, left, right)[1].strength : 0];
  });
  return (face) => {
    const velocity = faceVelocity(line, face);
    const mass = compressingFlux(line, face, (at) => strengths(at)[0]);
    return scale(mass, [1, 0.5 * normSquared(velocity), ...velocity]);
  };
}
