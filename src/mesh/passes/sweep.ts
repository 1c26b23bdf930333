/**
 * U ← U + (Δt/Δx)(F_{i−½} − F_{i+½}) along one axis. A cell that this would leave with a negative
 * density or pressure is marked as troubled, and the host repeats the sweep with safe fluxes there.
 */
import { any, lanes, total } from '../../engine/lanes.ts';
import { narrow, tolerance, widen } from '../../physics/precision.ts';
import { potentialAt } from '../../physics/sources/update.ts';
import { add, scale, subtract, type Vector } from '../../physics/vector.ts';
import type { Along, Line } from '../schemes/scheme.ts';
import type { Pencil, Report } from '../tables.ts';
import { overPencils, type Context, type Pass } from './context.ts';
import { loadLine, reader, turned, write } from './line.ts';
import { sourceTermsOf } from './sources.ts';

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

/** Gives whether it left any cell in an impossible state. */
function applyFluxes(context: Context, pencil: Pencil, report: Report): boolean {
  const { config, tables, control, equations } = context;
  const { origin, place, count, exits } = pencil;
  const { from, to, axis } = control;
  const medium = context.medium();
  const flux = reader(tables.fluxes, config.dimension + 2);
  // Widened before they are subtracted, so that what one cell loses the next gains exactly.
  const fluxAt = (face: number): Vector => turned(flux(face), axis).map((value) => widen(value));
  const changeBy = (net: Vector): Vector =>
    net.map((value, k) => value * (control.ratio * control.conservedUnits[k]));

  let needsRepair = false;
  for (const i of lanes(0, count)) {
    const cell = origin + tables.places[place + i].offset;
    const state = add(
      tables.cells[from + cell].state,
      changeBy(subtract(fluxAt(i), fluxAt(i + 1))),
    );
    tables.cells[to + cell].state = state;
    needsRepair = needsRepair || equations.isImpossible(medium, state, 0);
  }
  const [low, high] = [scale(exits[0], fluxAt(0)), scale(exits[1], fluxAt(count))];
  const potentialOf = (cell: number): number =>
    potentialAt(
      sourceTermsOf(config),
      pencil.position.map((x, k) => (k === axis ? x + cell * control.cellWidths[k] : x)),
    );
  report.gain = changeBy(subtract(low, high));
  [report.potentialGain] = changeBy([potentialOf(0) * low[0] - potentialOf(count - 1) * high[0]]);
  report.floorGain = report.gain.map(() => 0);
  report.newlyTroubled = 0;
  report.floored = 0;
  return any(needsRepair);
}

/** Marks the impossible cells as troubled, and floors them in case no further attempt helps. */
function repair(context: Context, { origin, place, count }: Pencil, report: Report): void {
  const { tables, control, equations } = context;
  const medium = context.medium();
  const rounding = tolerance(1e-5, 1e-13, narrow(control.ratio));
  let gain: Vector = report.gain.map(() => 0);
  let newlyTroubled = 0;
  let floored = 0;
  for (const i of lanes(0, count)) {
    const cell = origin + tables.places[place + i].offset;
    const row = tables.cells[control.to + cell];
    const { state } = row;
    if (equations.isImpossible(medium, state, rounding) && tables.troubled[cell] === 0) {
      tables.troubled[cell] = control.attempt + 1;
      newlyTroubled += 1;
    }
    if (equations.isImpossible(medium, state, 0)) {
      const possible = equations.floored(medium, state);
      row.state = possible;
      gain = add(gain, subtract(possible, state));
      floored += 1;
    }
  }
  report.floorGain = gain.map((value) => total(value));
  report.newlyTroubled = total(newlyTroubled);
  report.floored = total(floored);
}

export const sweep = (context: Context, fluxes: Fluxes, safeFluxes: Fluxes): Pass =>
  overPencils(context, (pencil, report) => {
    const line = loadLine(context, pencil);
    const flux = fluxes(line);
    for (const face of lanes(0, pencil.count + 1)) write(context.tables.fluxes, face, flux(face));
    if (context.control.attempt > 0) replaceTroubledFluxes(context, pencil, safeFluxes(line));
    if (applyFluxes(context, pencil, report)) repair(context, pencil, report);
  });
