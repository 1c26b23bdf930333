/** Harten's artificial compression as fluxes, for a sweep whose Δt/Δx stands for its strength. */
import { compression } from '../../physics/compression.ts';
import type { Gas } from '../../physics/gas.ts';
import { roeWaves } from '../../physics/riemann/characteristics.ts';
import { add, normSquared, scale, zeros } from '../../physics/vector.ts';
import { sideOfCell, velocityOf } from '../equations.ts';
import { jumpAt } from './limiting.ts';
import type { Along, Line } from './scheme.ts';

const fiveFaces = [-2, -1, 0, 1, 2];

export const compressScalars =
  (line: Line): Along =>
  (face) => [
    ...[0, 1].map((k) => compression(fiveFaces.map((offset) => jumpAt(line, face + offset)[k]))),
    ...zeros(line.width - 2),
  ];

/** Acts on the entropy wave alone, which keeps it out of fans and leaves a contact's pressure be. */
export function compressContacts(line: Line, gas: Gas): Along {
  const strengths = line.keep(2, 3, (face) => {
    const [left, right] = [face - 1, face].map((i) => sideOfCell(line.cell(i)));
    return [
      Math.min(left.pressure, right.pressure) > 0 ? roeWaves(gas, left, right)[1].strength : 0,
    ];
  });
  return (face) => {
    const mass = compression(fiveFaces.map((offset) => strengths(face + offset)[0]));
    const velocity = scale(0.5, velocityOf(add(line.cell(face - 1), line.cell(face))));
    return scale(mass, [1, 0.5 * normSquared(velocity), ...velocity]);
  };
}
