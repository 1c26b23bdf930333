/** A pencil copied into this thread's scratch arrays, as a scheme sees it. */
import { greatest, lanes, total } from '../../engine/lanes.ts';
import { narrow } from '../../physics/precision.ts';
import { add, type Vector } from '../../physics/vector.ts';
import { gasDynamics } from '../equations.ts';
import { ghostCells, keptWidth, type Along, type Line } from '../schemes/scheme.ts';
import { componentNames, placeKinds, type Pencil, type Scratch } from '../tables.ts';
import type { Context } from './context.ts';

export const reader =
  (scratch: Scratch, width: number): Along =>
  (index) =>
    componentNames(width).map((name) => scratch[index + ghostCells][name]);

export function write(scratch: Scratch, index: number, values: Vector): void {
  componentNames(values.length).forEach((name, k) => {
    scratch[index + ghostCells][name] = values[k];
  });
}

/** Swaps the components along x and along `axis`. Doing it again swaps them back. */
export function turned([first, second, ...vector]: Vector, axis: number): Vector {
  const along = vector.reduce((chosen, value, k) => (axis === k ? value : chosen));
  return [
    first,
    second,
    along,
    ...vector.slice(1).map((value, k) => (axis === k + 1 ? vector[0] : value)),
  ];
}

/** The gas at a place of the given kind, where `inside` is that of the cell it refers to. */
function shownAs({ config, equations }: Context, kind: number, inside: Vector): Vector {
  const [density, pressure, velocity, ...shear] = inside;
  if (config.hasWalls && kind === placeKinds.mirror)
    return [density, pressure, -velocity, ...shear];
  if (config.hasOpenEnds && kind === placeKinds.vacuum) return [0, 0, velocity, ...shear];
  const { inflow } = config;
  if (inflow && (kind === placeKinds.inflowLow || kind === placeKinds.inflowHigh)) {
    const inward = kind === placeKinds.inflowLow ? inflow.speed : -inflow.speed;
    const motion =
      equations === gasDynamics ? [inward, ...shear.map(() => 0)] : [velocity, ...shear];
    return [inflow.density, inflow.pressure, ...motion];
  }
  return inside;
}

export function loadLine(context: Context, pencil: Pencil): Line {
  const { config, tables, control, equations } = context;
  const { origin, place, count } = pencil;
  const start = control.from + origin;
  for (const i of lanes(-ghostCells, count + ghostCells)) {
    const { offset, kind } = tables.places[place + i];
    const primitive = equations.primitive(context.medium(), tables.cells[start + offset].state);
    const shown = shownAs(context, kind, turned(primitive, control.axis));
    write(
      tables.primitives,
      i,
      shown.map((value, k) => value * control.inverseUnits[k]),
    );
  }

  const width = config.dimension + 2;
  return {
    cell: reader(tables.primitives, width),
    width,
    ratio: narrow(control.ratio),
    keep(before, after, compute) {
      for (const i of lanes(-before, count + after)) write(tables.kept, i, compute(i));
      return reader(tables.kept, keptWidth);
    },
    jumpSizes(jumpCount, jumps) {
      let sums: Vector = Array.from({ length: jumpCount }, () => 0);
      let largest = sums;
      for (const face of lanes(0, count + 1)) {
        const sizes = jumps(face)
          .slice(0, jumpCount)
          .map((jump) => Math.abs(jump));
        sums = add(sums, sizes);
        largest = largest.map((size, k) => Math.max(size, sizes[k]));
      }
      return sums.map((sum, k) => ({
        meanJump: total(sum) / (count + 1),
        largestJump: greatest(largest[k]),
      }));
    },
  };
}
