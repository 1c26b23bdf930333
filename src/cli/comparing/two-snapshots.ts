/** `hydro compare A B`: the norms of the difference of two snapshots. */
import { differenceOf } from '../../analysis/difference/difference.ts';
import { differenceFigure } from '../../analysis/difference/figure.ts';
import { renderFigure } from '../../analysis/plot/index.ts';
import { saveFigure } from '../../analysis/plot/save.ts';
import { readParameters } from '../../io/parameter-file.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { printResult, warnOnce } from '../output.ts';
import { readSnapshot } from '../plotting/read-snapshot.ts';
import { normsTable } from './norms-table.ts';

interface Options {
  /** Parameters for both files. */
  set?: string[];
  gamma?: string;
  plot?: string;
  json?: boolean;
}

export async function compareSnapshots(
  file: string,
  other: string,
  options: Options,
): Promise<void> {
  const { set = [], gamma, plot } = options;
  const warn = warnOnce();
  const changes = readParameters(undefined, gamma ? [...set, `gamma=${gamma}`] : set, warn);
  const difference = differenceOf(
    await readSnapshot(file, changes, warn),
    await readSnapshot(other, changes, warn),
  );
  const { coarser, finer, compared, norms, caveats } = difference;
  caveats.forEach(warn);
  if (plot) await saveFigure(plot, renderFigure(differenceFigure(difference)));

  const { dimension, time, kind } = coarser.state;
  const count = coarser.samples.length;
  const points = `${compared < count ? `${compared} of ` : ''}its ${count} ${kind === 'mesh' ? 'cells' : kind}`;
  const text = [
    `${coarser.name} in ${dimension}D at t = ${shortNumber(time)}, against ${finer.name} at ${points}`,
    normsTable('Difference in', norms),
    ...(plot ? [`Plot: ${plot}`] : []),
  ];
  const data = { file, other, coarser: coarser.name, dimension, time, count, compared };
  printResult(options, { ...data, ...norms, caveats, plot }, text.join('\n\n'));
}
