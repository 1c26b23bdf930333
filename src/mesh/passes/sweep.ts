/**
 * U ← U + (Δt/Δx)(F_{i−½} − F_{i+½}) along one axis. A cell that this would leave with a negative
 * density or pressure is marked as troubled, and the host repeats the sweep with safe fluxes there.
 */
import { lanes, total } from '../../engine/lanes.ts';
import { tolerance } from '../../physics/precision.ts';
import { add, addScaled, scale, subtract, type Vector } from '../../physics/vector.ts';
import type { Along, Line } from '../schemes/scheme.ts';
import type { Pencil, Report } from '../tables.ts';
import { overPencils, type Context, type Pass } from './context.ts';
import { loadLine, reader, turned, write } from './line.ts';

type Fluxes = (line: Line) => Along;

function replaceTroubledFluxes(
  { tables, control }: Context,
  pencil: Pencil,
  safeFlux: Along,
): void {
  const isTroubled = (i: number): boolean => {
    const since = tables.troubled[pencil.origin + tables.places[pencil.place + i].offset];
    // Marks that other threads are making now are for the next attempt.
    return since > 0 && since <= control.attempt;
  };
  for (const face of lanes(0, pencil.count + 1)) {
    if (isTroubled(face - 1) || isTroubled(face)) write(tables.fluxes, face, safeFlux(face));
  }
}

function applyFluxes(context: Context, pencil: Pencil, report: Report): void {
  const { config, tables, control, equations } = context;
  const { origin, place, count, exits } = pencil;
  const { from, to, axis, fluxFactors } = control;
  const medium = context.medium();
  const flux = reader(tables.fluxes, config.dimension + 2);
  // Widened before they are subtracted, so that what one cell loses the next gains exactly.
  const moved = (face: number): Vector =>
    turned(flux(face), axis).map((value, k) => value * fluxFactors[k]);

  let floorGain: Vector = fluxFactors.map(() => 0);
  let newlyTroubled = 0;
  let floored = 0;
  for (const i of lanes(0, count)) {
    const cell = origin + tables.places[place + i].offset;
    let state = add(tables.cells[from + cell].state, subtract(moved(i), moved(i + 1)));
    if (equations.isImpossible(medium, state, 0)) {
      const rounding = tolerance(1e-5, 1e-13, flux(i)[0]);
      if (equations.isImpossible(medium, state, rounding) && tables.troubled[cell] === 0) {
        tables.troubled[cell] = control.attempt + 1;
        newlyTroubled += 1;
      }
      const possible = equations.floored(medium, state);
      floorGain = add(floorGain, subtract(possible, state));
      floored += 1;
      state = possible;
    }
    tables.cells[to + cell].state = state;
  }

  const inflow = addScaled(scale(exits[0], moved(0)), -exits[1], moved(count));
  report.gain = inflow.map((value, k) => value + total(floorGain[k]));
  report.newlyTroubled = total(newlyTroubled);
  report.floored = total(floored);
}

export const sweep = (context: Context, fluxes: Fluxes, safeFluxes: Fluxes): Pass =>
  overPencils(context, (pencil, report) => {
    const line = loadLine(context, pencil);
    const flux = fluxes(line);
    for (const face of lanes(0, pencil.count + 1)) write(context.tables.fluxes, face, flux(face));
    if (context.control.attempt > 0) replaceTroubledFluxes(context, pencil, safeFluxes(line));
    applyFluxes(context, pencil, report);
  });
