/**
 * Ivkovic's text snapshots. His header leaves out most of what a run needs, so ours have one more
 * comment line after the column names, which holds the rest as JSON.
 */
import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import type { Dimension, Mesh, Particles, State } from '../../core/state.ts';
import { cellCentre, cellCount } from '../../mesh/grid.ts';
import { pressureOf } from '../../physics/gas.ts';
import { countOf } from '../../simulation/check-state.ts';
import { triple } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import type { Parameters } from '../../simulation/parameters/keys.ts';
import { anyNumber, whole } from '../../simulation/parameters/value-types.ts';
import { endsSchema } from '../ends.ts';
import type { InputFormat, OutputFormat, RunRecord, StateFile } from '../format.ts';
import { pieces } from '../particle-set/files.ts';
import { supportRatio } from '../support-ratio.ts';
import { linesOf, readText, type Line } from '../text.ts';
import { writeParts } from '../write-parts.ts';
import {
  dimensionType,
  meshFields,
  meshNames,
  particlesFrom,
  positionNames,
  unitBox,
  velocityNames,
} from './columns.ts';
import { leadingSettings, Sections } from './sections.ts';

const recordMark = '# meshless-hydro ';
const rowsPerWrite = 2 ** 14;

const namesOf = (kind: State['kind'], dimension: Dimension): string[] =>
  kind === 'mesh'
    ? [...positionNames(dimension), ...meshNames(dimension)]
    : [...positionNames(dimension), 'm', 'rho', ...velocityNames(dimension), 'p', 'h'];

/** As C's %e. */
const scientific = (value: number): string =>
  value.toExponential(6).replace(/e([+-])(\d)$/, 'e$10$2');

function headerOf(state: State, { parameters, steps = 0, ends }: RunRecord): string[] {
  const { kind, dimension, box, time, gamma, units, isolated, problem } = state;
  const cells = kind === 'mesh' ? state.cells : undefined;
  const right = (value: number | string, width: number): string => String(value).padStart(width);
  return [
    `# ndim = ${right(dimension, 2)}`,
    `# ${cells ? 'nx' : 'npart'} = ${right(cells?.[0] ?? countOf(state), 10)}`,
    `# t = ${right(time.toFixed(6), 12)}`,
    `# nsteps = ${right(steps, 12)}`,
    `# ${namesOf(kind, dimension)
      .map((name) => right(name, 12))
      .join(' ')}`,
    recordMark +
      JSON.stringify({ time, gamma, units, isolated, box, cells, problem, parameters, ends }),
  ];
}

const vectorAt = (values: Float64Array, row: number, dimension: Dimension): Float64Array =>
  values.subarray(3 * row, 3 * row + dimension);

const cellRow =
  (mesh: Mesh) =>
  (cell: number): number[] => [
    ...cellCentre(mesh, cell),
    mesh.density[cell],
    ...vectorAt(mesh.velocity, cell, mesh.dimension),
    mesh.pressure[cell],
  ];

function particleRow(gas: Particles, { parameters }: RunRecord): (row: number) => number[] {
  const { dimension, density, pressure, internalEnergy, supportRadius, gamma = 5 / 3 } = gas;
  if (!density || !supportRadius || !(pressure ?? internalEnergy)) {
    throw new InputError(
      'A text snapshot needs the densities, pressures and smoothing lengths that a solver finds. Write these particles as HDF5.',
    );
  }
  const ratio = supportRatio(parameters, dimension);
  return (row) => [
    ...vectorAt(gas.position, row, dimension),
    gas.mass[row],
    density[row],
    ...vectorAt(gas.velocity, row, dimension),
    pressure?.[row] ?? pressureOf({ gamma }, density[row], internalEnergy![row]),
    supportRadius[row] / ratio,
  ];
}

export const snapshotOutput: OutputFormat = {
  summary: "Ivkovic's text snapshot",
  suffixes: ['.out'],
  holdsMesh: true,
  needs: ['density', 'supportRadius', 'pressure'],
  lacks: ['ids', 'tracers', 'held', 'extras', 'gravityConstant'],
  caveats: () => ['Numbers are rounded to seven digits.'],
  write: (path, state, record) => writeParts(path, textOf(state, record)),
};

function* textOf(state: State, record: RunRecord): Generator<string> {
  const rowAt = state.kind === 'mesh' ? cellRow(state) : particleRow(state, record);
  yield `${headerOf(state, record).join('\n')}\n`;
  for (const { start, end } of pieces({ start: 0, end: countOf(state) }, rowsPerWrite)) {
    const line = (row: number): string => `${rowAt(row).map(scientific).join(' ')}\n`;
    yield Array.from({ length: end - start }, (_, k) => line(start + k)).join('');
  }
}

/** The comments at the top, without their `#`. */
function* headerLines(text: string): Generator<Line, void> {
  for (const { number, text: line } of linesOf(text)) {
    if (!line.startsWith('#')) return;
    yield { number, text: line.slice(1) };
  }
}

const three = (item: z.ZodNumber): z.ZodType<readonly [number, number, number]> =>
  z.tuple([item, item, item]);

const positive = z.number().positive();

const recordSchema = z
  .object({
    time: z.number(),
    gamma: z.number(),
    units: z.object({ length: positive, mass: positive, velocity: positive }),
    isolated: z.boolean(),
    box: z.object({ origin: three(z.number()), size: three(z.number()) }),
    cells: three(z.number().int().positive()),
    problem: z.object({
      name: z.string(),
      options: z.record(z.string(), z.union([z.number(), z.string()])),
    }),
    parameters: z.custom<Parameters>((value) => typeof value === 'object' && value !== null),
    ends: endsSchema,
  })
  .partial();

function recordIn(text: string, path: string): z.output<typeof recordSchema> {
  const line = [...headerLines(text)].find((each) => `#${each.text}`.startsWith(recordMark));
  try {
    return line ? recordSchema.parse(JSON.parse(`#${line.text}`.slice(recordMark.length))) : {};
  } catch {
    throw new InputError(
      `${path}, line ${line?.number}: the record of the run is damaged. Delete that line to read the rest.`,
    );
  }
}

function parseSnapshot(text: string, path: string): StateFile {
  const file = new Sections(path, text, leadingSettings(headerLines(text)));
  const dimension = file.value('ndim', dimensionType);
  const { parameters, ends, cells: recordedCells, ...recorded } = recordIn(text, path);
  const outline = { dimension, box: unitBox, time: file.value('t', anyNumber), ...recorded };
  const record = { parameters, ends, steps: file.value('nsteps', whole(0)) };

  if (file.has('npart')) {
    const columns = file.columns(namesOf('particles', dimension), file.value('npart', whole(1)));
    const ratio = supportRatio(parameters, dimension);
    const sizes = { density: columns.rho, supportRadius: columns.h.map((h) => ratio * h) };
    return { ...record, state: { ...particlesFrom(columns, dimension), ...outline, ...sizes } };
  }
  const nx = file.value('nx', whole(1));
  const grid = {
    ...outline,
    cells: recordedCells ?? triple((axis) => (axis < dimension ? nx : 1)),
  };
  const columns = file.columns(namesOf('mesh', dimension), cellCount(grid));
  return { ...record, state: { kind: 'mesh', ...grid, ...meshFields(columns, dimension) } };
}

export const snapshotInput: InputFormat = {
  summary: 'a text snapshot, which starts with "# ndim ="',
  outputFormat: 'text',
  recognises({ text }) {
    const names = leadingSettings(headerLines(text)).map(({ name }) => name);
    return names.includes('ndim') && names.includes('t') && names.includes('nsteps');
  },
  read: (path) => parseSnapshot(readText(path, limits.textBytes), path),
};
