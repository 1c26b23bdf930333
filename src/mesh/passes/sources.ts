/** The sources, cell by cell, before and after the sweeps. */
import { total } from '../../engine/lanes.ts';
import { internalEnergyOf, pressureOf } from '../../physics/gas.ts';
import { integrators } from '../../physics/integrators/index.ts';
import { termsOf } from '../../physics/sources/chosen.ts';
import { callingHost, type HostSource } from '../../physics/sources/custom.ts';
import type { Parcel, SourceTerms } from '../../physics/sources/source.ts';
import { sourceStages, type Motion } from '../../physics/sources/update.ts';
import { add, subtract, type Vector } from '../../physics/vector.ts';
import { atLeast } from '../equations.ts';
import { cellsOf, overPencils, type Context, type MeshConfig, type Pass } from './context.ts';

export const sourceTermsOf = ({ sources }: MeshConfig): SourceTerms[] =>
  sources ? termsOf(sources) : [];

/** Gives each cell the velocity and internal energy that `act` returns, and books the change. */
function actOnCells(
  context: Context,
  act: (parcel: Parcel, cell: number) => Motion & { work: number },
): Pass {
  const { tables, control, equations } = context;
  return overPencils(context, (pencil, report) => {
    const medium = context.medium();
    let gain: Vector = report.gain.map(() => 0);
    let work = 0;
    for (const { cell, position } of cellsOf(context, pencil)) {
      const row = tables.cells[control.from + cell];
      const { state } = row;
      const [density, pressure, ...velocity] = equations.primitive(medium, state);
      if (density > 0) {
        const internalEnergy = internalEnergyOf(medium.gas, density, pressure);
        const motion = act(
          { time: control.time, position, velocity, density, internalEnergy },
          cell,
        );
        // A heat sink of the user's may take more than there is.
        const heat = atLeast(0, motion.internalEnergy);
        const changed = equations.conserved(medium, [
          density,
          pressureOf(medium.gas, density, heat),
          ...motion.velocity,
        ]);
        row.state = changed;
        gain = add(gain, subtract(changed, state));
        work += density * motion.work;
      }
    }
    report.gain = gain.map((value) => total(value));
    report.potentialGain = -total(work);
  });
}

export function sourcePasses(context: Context, host: HostSource[]): Record<string, Pass> {
  const { config, tables, control } = context;
  if (!config.sources) return {};
  const { integrator, splitting } = config.sources;
  const stages = sourceStages(
    termsOf(config.sources, tables.tabulated),
    host.map(callingHost),
    integrators[integrator],
    splitting,
  );
  return {
    sourcesBefore: actOnCells(context, (parcel, cell) => {
      const motion = stages.before(parcel, control.dt);
      tables.parcels[cell].start = [motion.internalEnergy, ...motion.velocity];
      return { ...motion, work: stages.workBefore(parcel.position, parcel.velocity, control.dt) };
    }),
    sourcesAfter: actOnCells(context, (parcel, cell) => {
      const [internalEnergy, ...velocity] = tables.parcels[cell].start;
      const flow = {
        velocity: subtract(parcel.velocity, velocity),
        internalEnergy: parcel.internalEnergy - internalEnergy,
      };
      const motion = stages.after(
        { ...parcel, velocity, internalEnergy },
        flow,
        parcel.position,
        control.dt,
      );
      return { ...motion, work: stages.workAfter(parcel.position, motion.velocity, control.dt) };
    }),
  };
}
