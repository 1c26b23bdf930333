/** VTK's XML format for an unstructured grid, with a vertex for each particle. */
import type { Particles } from '../../core/state.ts';
import { checkLengths } from '../../simulation/check-state.ts';
import type { OutputFormat } from '../format.ts';
import { writeParts } from '../write-parts.ts';
import { arraysOf, fieldDataOf, typeNames, type VtkArray } from './arrays.ts';

const vertexCell = 1;

const escaped = (text: string): string =>
  text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const unstructuredVtkOutput: OutputFormat = {
  summary: "VTK's XML format, for ParaView",
  suffixes: ['.vtu'],
  holdsMesh: false,
  lacks: ['isolation', 'ends', 'gravityConstant'],
  write: (path, state) => writeUnstructured(path, state as Particles),
};

function writeUnstructured(path: string, gas: Particles): void {
  checkLengths(gas);
  const { count } = gas;
  // The values follow the XML, each array after its length in bytes.
  const appended: ArrayBufferView[] = [];
  const tags = (arrays: VtkArray[]): string[] =>
    arrays.map(({ name, values, components }) => {
      const offset = appended.reduce((sum, { byteLength }) => sum + byteLength, 0);
      appended.push(BigUint64Array.of(BigInt(values.byteLength)), values);
      const [, type] = typeNames[values[Symbol.toStringTag]];
      const size = `NumberOfComponents="${components}" NumberOfTuples="${values.length / components}"`;
      return `<DataArray type="${type}" Name="${escaped(name)}" ${size} format="appended" offset="${offset}"/>`;
    });
  const section = (tag: string, arrays: VtkArray[]): string[] => [
    `<${tag}>`,
    ...tags(arrays),
    `</${tag}>`,
  ];
  const rowNumbers = new Int32Array(count + 1).map((_, row) => row);

  const xml = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    '<UnstructuredGrid>',
    ...section('FieldData', fieldDataOf(gas)),
    `<Piece NumberOfPoints="${count}" NumberOfCells="${count}">`,
    ...section('PointData', arraysOf(gas)),
    ...section('Points', [{ name: 'Points', values: gas.position, components: 3 }]),
    ...section('Cells', [
      { name: 'connectivity', values: rowNumbers.subarray(0, count), components: 1 },
      { name: 'offsets', values: rowNumbers.subarray(1), components: 1 },
      { name: 'types', values: new Uint8Array(count).fill(vertexCell), components: 1 },
    ]),
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">',
    '_',
  ];
  writeParts(path, [xml.join('\n'), ...appended, '\n</AppendedData>\n</VTKFile>\n']);
}
