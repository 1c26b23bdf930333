/** Snapshots in SWIFT's layout, which swiftsimio and yt open and SWIFT takes as initial conditions. */
import type { File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Particles, State } from '../../core/state.ts';
import { checkLengths } from '../../simulation/check-state.ts';
import { Extent } from '../../simulation/extent.ts';
import { areAll, endsIn } from '../ends.ts';
import type { RunRecord, WriteOptions } from '../format.ts';
import { positionsFromCorner } from '../particle-set/corner.ts';
import { datasetsOf } from '../particle-set/datasets.ts';
import { datasetNames } from '../particle-set/names.ts';
import { supportRatio } from '../support-ratio.ts';
import { writeNumbers, writeText } from './attributes.ts';
import { writeDataset } from './datasets.ts';
import { writeFile } from './file.ts';
import { codeName, gasGroup } from './layout.ts';
import { writePowers, writeUnits } from './units.ts';
import { writeHeader } from './write-header.ts';

export function writeSwift(
  path: string,
  state: State,
  record: RunRecord,
  { set }: WriteOptions,
): void {
  if (state.kind === 'mesh') throw new InputError("SWIFT's layout holds particles, not a mesh.");
  checkLengths(state);
  const ratio = supportRatio(record.parameters, state.dimension);
  const gas = {
    ...state,
    position: positionsFromCorner(state),
    supportRadius: state.supportRadius?.map((H) => H / ratio),
  };
  writeFile(path, (file) => {
    const header = writeHeader(file, gas, record, set, { types: 7, single: (value) => [value] });
    // Readers choose the layout by Code.
    writeText(header, 'Code', 'SWIFT');
    writeText(header, 'WrittenBy', codeName);
    writeText(header, 'OutputType', 'FullVolume');
    writeNumbers(header, 'BoxSize', gas.box.size, '<d');
    writeNumbers(
      header,
      'Shift',
      gas.box.origin.map((x, axis) => (axis < gas.dimension ? 0 - x : 0)),
      '<d',
    );
    writeNumbers(header, 'Scale-factor', [1], '<d');
    writeNumbers(header, 'Isolated', [Number(gas.isolated ?? false)], '<i');
    writeUnits(file, header, gas.units);
    writeSettings(file, gas, record, ratio);
    writeGas(file, gas);
    if (!set) writeOneCell(file, gas);
  });
}

/** The groups that yt insists on, with what it and the example scripts read of them. */
function writeSettings(file: File, gas: Particles, record: RunRecord, ratio: number): void {
  const { parameters } = record;
  const isPeriodic = !gas.isolated && areAll(endsIn(record), 'periodic');
  writeNumbers(
    file.create_group('RuntimePars'),
    'PeriodicBoundariesOn',
    [Number(isPeriodic)],
    '<i',
  );
  writeNumbers(file.create_group('Policy'), 'cosmological integration', [0], '<i');
  for (const name of ['Parameters', 'SubgridScheme']) file.create_group(name);

  const scheme = file.create_group('HydroScheme');
  writeNumbers(scheme, 'Dimension', [gas.dimension], '<i');
  const numbers = {
    'Kernel gamma': ratio,
    'Kernel eta': parameters?.eta,
    'Adiabatic index': gas.gamma,
  };
  for (const [name, value] of Object.entries(numbers))
    if (value) writeNumbers(scheme, name, [value], '<d');
  const texts = { Scheme: parameters?.solver, 'Kernel function': parameters?.kernel };
  for (const [name, text] of Object.entries(texts)) if (text) writeText(scheme, name, text);
}

/** SWIFT writes these under plural names and reads them under singular ones, so they get both. */
const withTwoNames = ['internalEnergy', 'density', 'pressure', 'entropy', 'supportRadius'];

function writeGas(file: File, gas: Particles): void {
  const group = file.create_group(gasGroup);
  for (const { name, field, shape, values, powers } of datasetsOf(gas)) {
    const dataset = writeDataset(group, name, [gas.count, ...shape], values);
    writePowers(dataset, powers, gas.units);
    if (field && withTwoNames.includes(field))
      group.create_hard_link(dataset.path, datasetNames[field][1]!);
  }
}

/** swiftsimio's masks read by top-level cell. The rows keep their order, so there is only one. */
function writeOneCell(file: File, { box, count, position }: Particles): void {
  const cells = file.create_group('Cells');
  const about = cells.create_group('Meta-data');
  writeNumbers(about, 'dimension', [1, 1, 1], '<i');
  writeNumbers(about, 'nr_cells', [1], '<i');
  writeNumbers(about, 'size', box.size, '<d');
  writeDataset(
    cells,
    'Centres',
    [1, 3],
    Float64Array.from(box.size, (side) => side / 2),
  );
  const { low, high } = new Extent().include(position);
  const byType = {
    Counts: BigInt64Array.of(BigInt(count)),
    OffsetsInFile: BigInt64Array.of(0n),
    Files: Int32Array.of(0),
    MinPositions: Float64Array.from(low),
    MaxPositions: Float64Array.from(high),
  };
  for (const [name, values] of Object.entries(byType)) {
    writeDataset(cells.create_group(name), gasGroup, values.length > 1 ? [1, 3] : [1], values);
  }
}
