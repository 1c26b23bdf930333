/** The group Header, as far as our two layouts share it. */
import type { File, Group } from 'h5wasm/node';
import type { State } from '../../core/state.ts';
import type { FileSet, RunRecord } from '../format.ts';
import { writeNumbers, writeText } from './attributes.ts';
import { snapshotVersion } from './layout.ts';

export interface HeaderStyle {
  /** The length of the lists by particle type. */
  types: number;
  /** SWIFT stores a number as a list of one. */
  single(value: number): number | number[];
}

export function writeHeader(
  file: File,
  state: State,
  { parameters, steps, ends }: RunRecord,
  set: FileSet | undefined,
  { types, single }: HeaderStyle,
): Group {
  const header = file.create_group('Header');
  const perType = (gas: number): number[] =>
    Array.from({ length: types }, (_, type) => (type ? 0 : gas));
  const count = state.kind === 'particles' ? state.count : 0;
  const { files, total } = set ?? { files: 1, total: count };

  writeNumbers(header, 'Time', single(state.time), '<d');
  writeNumbers(header, 'Redshift', single(0), '<d');
  writeNumbers(header, 'Dimension', single(state.dimension), '<i');
  writeNumbers(header, 'NumFilesPerSnapshot', single(files), '<i');
  writeNumbers(header, 'NumPart_ThisFile', perType(count), '<i');
  writeNumbers(header, 'NumPart_Total', perType(total % 2 ** 32), '<I');
  writeNumbers(header, 'NumPart_Total_HighWord', perType(Math.floor(total / 2 ** 32)), '<I');
  writeNumbers(header, 'MassTable', perType(0), '<d');
  writeNumbers(header, 'Flag_Entropy_ICs', perType(0), '<I');

  writeNumbers(header, 'BoxSides', state.box.size, '<d');
  writeNumbers(header, 'BoxOrigin', state.box.origin, '<d');
  writeNumbers(header, 'FormatVersion', snapshotVersion, '<i');
  if (state.gamma !== undefined) writeNumbers(header, 'Gamma', state.gamma, '<d');
  if (state.gravityConstant) writeNumbers(header, 'GravityConstant', state.gravityConstant, '<d');
  if (steps !== undefined) writeNumbers(header, 'Steps', steps, '<d');
  if (state.problem) writeText(header, 'Problem', JSON.stringify(state.problem));
  if (parameters) writeText(header, 'Parameters', JSON.stringify(parameters));
  if (ends) writeText(header, 'Ends', JSON.stringify(ends));
  if (parameters?.kernel) writeText(header, 'Kernel', parameters.kernel);
  return header;
}
