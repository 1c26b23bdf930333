/** From the files and options of `hydro plot` to a figure. */
import type { Figure } from '../../analysis/plot/figure.ts';
import { gasFigure, type GasFigureOptions } from '../../analysis/plot/gas/figure.ts';
import type { Snapshot } from '../../analysis/plot/gas/snapshot.ts';
import { totalsFigure } from '../../analysis/plot/gas/totals.ts';
import type { ParameterSource } from '../../io/parameter-file.ts';
import type { Warn } from '../../simulation/messages.ts';
import { readSnapshot } from './read-snapshot.ts';
import { readTotals } from './read-totals.ts';

/** Plain data, so that another process can draw it. */
export interface FigureRequest {
  paths: readonly string[];
  holdsTotals: boolean;
  /** The user's parameters for the snapshots. */
  changes: ParameterSource;
  options: Omit<GasFigureOptions, 'warn'>;
}

async function figureOfTotals({ paths, options }: FigureRequest): Promise<Figure> {
  const tables = (await Promise.all(paths.map(readTotals))).map((table, k, all) => {
    const isShared = all.some((other) => other !== table && other.label === table.label);
    return { ...table, label: options.labels?.[k] ?? (isShared ? table.name : table.label) };
  });
  return totalsFigure(tables, options);
}

export async function snapshotsFor(
  { paths, changes, options }: FigureRequest,
  warn: Warn,
): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  const fields = options.phase ?? options.fields;
  for (const path of paths) snapshots.push(await readSnapshot(path, changes, warn, fields));
  return snapshots;
}

export async function figureFor(request: FigureRequest, warn: Warn): Promise<Figure> {
  if (request.holdsTotals) return figureOfTotals(request);
  return gasFigure(await snapshotsFor(request, warn), { ...request.options, warn });
}
