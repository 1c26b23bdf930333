/** VTK's legacy format, for ParaView and VisIt: particles as vertices, a mesh as structured points. */
import type { State } from '../../core/state.ts';
import { checkLengths, countOf } from '../../simulation/check-state.ts';
import type { OutputFormat } from '../format.ts';
import { writeParts } from '../write-parts.ts';
import { arraysOf, fieldDataOf, typeNames, type VtkArray } from './arrays.ts';

type Parts = Generator<string | ArrayBufferView>;

export const legacyVtkOutput: OutputFormat = {
  summary: "VTK's legacy format, for ParaView",
  suffixes: ['.vtk'],
  holdsMesh: true,
  lacks: ['isolation', 'ends', 'gravityConstant'],
  write(path, state) {
    checkLengths(state);
    writeParts(path, partsOf(state));
  },
};

function* partsOf(state: State): Parts {
  const count = countOf(state);
  yield `# vtk DataFile Version 3.0\nmeshless-hydro, t = ${state.time}\nBINARY\n`;
  yield `DATASET ${state.kind === 'mesh' ? 'STRUCTURED_POINTS' : 'POLYDATA'}\n`;
  yield* field(fieldDataOf(state));
  if (state.kind === 'mesh') {
    const { cells, box, dimension } = state;
    const corners = cells.map((n, axis) => (axis < dimension ? n + 1 : 1));
    const origin = box.origin.map((x, axis) => (axis < dimension ? x : 0));
    const spacing = cells.map((n, axis) => (axis < dimension ? box.size[axis] / n : 1));
    yield `DIMENSIONS ${corners.join(' ')}\nORIGIN ${origin.join(' ')}\nSPACING ${spacing.join(' ')}\n`;
    yield `CELL_DATA ${count}\n`;
  } else {
    yield `POINTS ${count} double\n`;
    yield* bigEndian(state.position);
    yield `VERTICES ${count} ${2 * count}\n`;
    yield* bigEndian(new Int32Array(2 * count).map((_, k) => (k % 2 ? k >> 1 : 1)));
    yield `POINT_DATA ${count}\n`;
  }
  yield* field(arraysOf(state));
}

function* field(arrays: VtkArray[]): Parts {
  yield `FIELD FieldData ${arrays.length}\n`;
  for (const { name, values, components } of arrays) {
    const [type] = typeNames[values[Symbol.toStringTag]];
    yield `${encodeURIComponent(name)} ${components} ${values.length / components} ${type}\n`;
    yield* bigEndian(values);
  }
}

function* bigEndian(values: VtkArray['values']): Parts {
  const bytes = Buffer.from(values.slice().buffer);
  const size = values.BYTES_PER_ELEMENT;
  yield size === 8 ? bytes.swap64() : size === 4 ? bytes.swap32() : bytes;
  yield '\n';
}
