/** SWIFT, given the same particles and equivalent settings. */
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Timed } from './hydro.ts';
import { execute } from './measure.ts';

export interface SwiftRun {
  /** One of our snapshots in SWIFT's format, which has the smoothing lengths that SWIFT needs. */
  initial: string;
  endTime: number;
  longestStep: number;
  courant: number;
  /** Along the longest side. A thin box needs more than SWIFT's default, to have three across. */
  topCells?: number;
}

/** SWIFT is built for one scheme, whose name is in the binary. */
export function schemeOf(binary: string): string {
  const bytes = readFileSync(binary);
  if (bytes.includes('GIZMO MFM')) return 'MFM';
  if (bytes.includes('SPHENIX')) return 'SPHENIX';
  throw new Error(`${binary} is not a SWIFT built for gizmo-mfm or sphenix.`);
}

function parametersOf({ initial, endTime, longestStep, courant, topCells = 12 }: SwiftRun): string {
  const units = ['Mass', 'Length', 'Velocity', 'Current', 'Temp'];
  const sections = {
    InternalUnitSystem: Object.fromEntries(units.map((name) => [`Unit${name}_in_cgs`, 1])),
    TimeIntegration: { time_begin: 0, time_end: endTime, dt_min: 1e-12, dt_max: longestStep },
    Snapshots: { basename: 'snapshot', time_first: 0, delta_time: endTime },
    Statistics: { delta_time: endTime },
    Restarts: { enable: 0 },
    Scheduler: { max_top_level_cells: topCells },
    SPH: { resolution_eta: 1.2348, CFL_condition: courant },
    InitialConditions: { file_name: initial, periodic: 1 },
  };
  return Object.entries(sections)
    .flatMap(([name, keys]) => [
      `${name}:`,
      ...Object.entries(keys).map(([k, v]) => `  ${k}: ${v}`),
    ])
    .join('\n')
    .concat('\n');
}

/** Counts the steps after the start-up, and leaves out those in which a snapshot was written. */
function readSteps(log: string): { updates: number; stepSeconds: number } {
  const [stepColumn, updatesColumn, millisecondsColumn, propertiesColumn] = [0, 7, 12, 13];
  const wroteFiles = 16 | 32;
  const steps = log
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((row) => row[stepColumn] > 0 && !(row[propertiesColumn] & wroteFiles));
  const sum = (column: number): number => steps.reduce((total, row) => total + row[column], 0);
  return { updates: sum(updatesColumn), stepSeconds: sum(millisecondsColumn) / 1000 };
}

export async function runSwift(
  binary: string,
  run: SwiftRun,
  threads: number,
  parent: string,
): Promise<Timed> {
  const folder = mkdtempSync(join(parent, 'swift-'));
  writeFileSync(join(folder, 'run.yml'), parametersOf(run));
  const limiter = run.longestStep >= run.endTime ? ['--limiter'] : [];
  const finished = await execute(
    binary,
    ['--hydro', ...limiter, `--threads=${threads}`, 'run.yml'],
    folder,
  );
  const snapshots = readdirSync(folder).filter((name) => name.endsWith('.hdf5'));
  return {
    ...finished,
    ...readSteps(readFileSync(join(folder, 'timesteps.txt'), 'utf8')),
    lastSnapshot: join(folder, snapshots.sort().at(-1)!),
  };
}
