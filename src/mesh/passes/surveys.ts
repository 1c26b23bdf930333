/** Passes that only read the mesh. */
import { greatest, total } from '../../engine/lanes.ts';
import { potentialAt } from '../../physics/sources/update.ts';
import {
  add,
  cross,
  normSquared,
  scale,
  subtract,
  sum,
  zeros,
  type Vector,
} from '../../physics/vector.ts';
import { velocityOf } from '../equations.ts';
import { cellsOf, overPencils, type Context, type Pass } from './context.ts';
import { sourceTermsOf } from './sources.ts';

export const findSpeeds = (context: Context): Pass =>
  overPencils(context, (pencil, report) => {
    const { config, tables, control, equations } = context;
    const medium = context.medium();
    let fastest = zeros(config.dimension);
    // A maximum may drop a NaN; a sum keeps it.
    let checksum = 0;
    for (const { cell } of cellsOf(context, pencil)) {
      const { state } = tables.cells[control.from + cell];
      const primitive = equations.primitive(medium, state);
      const signal = equations.signalSpeed(medium, primitive);
      fastest = velocityOf(primitive).map((v, axis) =>
        Math.max(fastest[axis], Math.abs(v) + signal),
      );
      checksum += sum(state);
    }
    report.speeds = fastest.map((speed) =>
      Number.isFinite(total(checksum)) ? greatest(speed) : NaN,
    );
  });

export const findTotals = (context: Context): Pass =>
  overPencils(context, (pencil, report) => {
    const { tables, control, equations } = context;
    const medium = context.medium();
    let totals: Vector = report.totals.map(() => 0);
    for (const { cell, position } of cellsOf(context, pencil)) {
      const [density, pressure, ...velocity] = equations.primitive(
        medium,
        tables.cells[control.from + cell].state,
      );
      const momentum = scale(density, velocity);
      const spin = cross(subtract(position, control.centre), momentum);
      totals = add(totals, [
        density,
        0.5 * density * normSquared(velocity),
        pressure,
        density * potentialAt(sourceTermsOf(context.config), position),
        ...momentum,
        ...spin,
      ]);
    }
    report.totals = totals.map((value) => total(value));
  });
