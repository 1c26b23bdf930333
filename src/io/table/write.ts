/** Particles as CSV, with every digit, under names and units that read back. */
import type { Particles, Powers, Units } from '../../core/state.ts';
import { checkLengths, widthOf } from '../../simulation/check-state.ts';
import { describeBox } from '../../simulation/extent.ts';
import { axisNames } from '../../simulation/messages.ts';
import { cgsOf, cgsPowers } from '../../simulation/units/names.ts';
import type { OutputFormat } from '../format.ts';
import { datasetsOf, type GasDataset } from '../particle-set/datasets.ts';
import { pieces } from '../particle-set/files.ts';
import { writeParts } from '../write-parts.ts';
import { textCell } from './cells.ts';

export const tableOutput: OutputFormat = {
  summary: 'a table of particles',
  suffixes: ['.csv'],
  holdsMesh: false,
  lacks: ['time', 'gamma', 'isolation', 'ends', 'problem', 'gravityConstant'],
  caveats: ({ box, dimension }) => [
    `A table states no box: to run it, set box_size and box_origin for ${describeBox(box, dimension)}.`,
  ],
  write: (path, state) => writeParts(path, linesOf(state as Particles)),
};

const headings: Record<string, string> = {
  internalEnergy: 'internal_energy',
  supportRadius: 'hsml',
};

interface Column {
  heading: string;
  at(row: number): number | bigint;
}

function* linesOf(gas: Particles): Generator<string> {
  checkLengths(gas);
  const columns = datasetsOf(gas).flatMap((dataset) => columnsOf(dataset, gas));
  yield `${columns.map(({ heading }) => textCell(heading)).join(',')}\n`;
  for (const { start, end } of pieces({ start: 0, end: gas.count }, 2 ** 12)) {
    const line = (_: unknown, k: number): string =>
      `${columns.map(({ at }) => at(start + k)).join(',')}\n`;
    yield Array.from({ length: end - start }, line).join('');
  }
}

function columnsOf(
  { name, field, values, shape, powers }: GasDataset,
  { dimension, units }: Particles,
): Column[] {
  const width = widthOf(shape);
  const unit = units && powers && field && field !== 'entropy' ? exactUnit(units, powers) : '';
  const stem = field ? (headings[field] ?? field) : name;
  const names =
    field === 'position' || field === 'velocity'
      ? axisNames.slice(0, dimension).map((axis) => (field === 'position' ? axis : `v${axis}`))
      : Array.from({ length: width }, (_, k) => (width > 1 ? `${stem}:${k}` : stem));
  return names.map((heading, k) => ({
    heading: heading + unit,
    at: (row) => values[width * row + k],
  }));
}

/** Such as ` [100000 cm s^-1]`. A name such as pc would round the file's own value of it. */
function exactUnit(units: Units, powers: Powers): string {
  const factors = Object.entries(cgsPowers(powers))
    .filter(([, power]) => power !== 0)
    .map(([name, power]) => (power === 1 ? name : `${name}^${power}`));
  return factors.length > 0 ? ` [${cgsOf(units, powers)} ${factors.join(' ')}]` : '';
}
