/** Ivkovic's initial conditions: two states, any mesh, or particles. */
import { InputError } from '../../core/errors.ts';
import type { Dimension, Mesh, Particles, State, Triple } from '../../core/state.ts';
import type { Side } from '../../physics/riemann/solver.ts';
import { triple } from '../../simulation/extent.ts';
import { limits } from '../../simulation/limits.ts';
import { requireCellMemory } from '../../simulation/memory-need.ts';
import { anyNumber, nonNegative, whole, word } from '../../simulation/parameters/value-types.ts';
import { requireParticleCount } from '../../simulation/particles.ts';
import { withoutBlockComments } from '../comments.ts';
import type { InputFormat, ReadOptions } from '../format.ts';
import { noteAssumed } from '../inventory.ts';
import { readText } from '../text.ts';
import {
  dimensionType,
  meshFields,
  meshNames,
  particlesFrom,
  positionNames,
  unitBox,
  velocityNames,
} from './columns.ts';
import { Sections, settingsIn } from './sections.ts';

export const ivkovicInput: InputFormat = {
  summary: 'Ivkovic\'s text, which starts with "filetype =" or with "ndim =" and "npart ="',
  outputFormat: 'text',
  recognises: ({ text }) =>
    settingsIn(withoutBlockComments(text)).some(
      ({ name }) => name === 'filetype' || name === 'npart',
    ),
  read: (path, options) => ({
    state: parseInitialConditions(readText(path, limits.textBytes), path, options),
  }),
};

export function parseInitialConditions(text: string, path: string, options: ReadOptions): State {
  const file = new Sections(path, withoutBlockComments(text, path, options.warn));
  if (!options.parameters.box_size) noteAssumed(options, 'the unit box, as always in this format');
  if (!file.has('filetype')) return readParticles(file, options);
  const type = file.value('filetype', word(['two-state', 'arbitrary']));
  return type === 'two-state' ? readTwoState(file, options) : readArbitrary(file, options);
}

function squareGrid(nx: number, dimension: Dimension, path: string): Triple {
  const cells = triple((axis) => (axis < dimension ? nx : 1));
  requireCellMemory(cells, dimension, `${path}: nx = ${nx} in ${dimension}D`);
  return cells;
}

const defaultCells = 100;
const twoStateNames = ['rho_L', 'u_L', 'p_L', 'rho_R', 'u_R', 'p_R'];

function readTwoState(file: Sections, { parameters, warn }: ReadOptions): Mesh {
  file.columns([], 0);
  file.warnOfOthers(['filetype', ...twoStateNames], warn);
  const values = Object.fromEntries(
    twoStateNames.map((name) => [
      name,
      file.value(name, name.startsWith('u') ? anyNumber : nonNegative),
    ]),
  );
  const [left, right] = ['L', 'R'].map((side): Side => {
    const [density, velocity, pressure] = ['rho', 'u', 'p'].map(
      (name) => values[`${name}_${side}`],
    );
    if (density > 0 || pressure === 0) return { density, velocity, pressure };
    throw new InputError(`${file.path}: rho_${side} = 0 is a vacuum, so p_${side} must be 0 too.`);
  });

  const { nx = defaultCells, box_origin: [low] = [0], box_size: [length] = [1] } = parameters;
  if (nx < 2) throw new InputError(`${file.path}: two states need nx of at least 2.`);
  const dimension = (parameters.ndim ?? 1) as Dimension;
  const cells = squareGrid(nx, dimension, file.path);
  const leftCells = Math.floor(nx / 2);
  const field = (name: keyof Side): Float64Array =>
    new Float64Array(nx ** dimension).map(
      (_, cell) => (cell % nx < leftCells ? left : right)[name],
    );
  const velocity = new Float64Array(3 * nx ** dimension);
  field('velocity').forEach((value, cell) => (velocity[3 * cell] = value));

  const tube = { x_min: low, x_max: low + length, x0: low + (length * leftCells) / nx };
  return {
    ...{ kind: 'mesh', dimension, box: unitBox, time: 0, cells, velocity },
    density: field('density'),
    pressure: field('pressure'),
    problem: { name: 'two-state', options: { ...values, ...tube } },
  };
}

function readArbitrary(file: Sections, { warn }: ReadOptions): Mesh {
  file.warnOfOthers(['filetype', 'nx', 'ndim'], warn);
  const dimension = file.value('ndim', dimensionType);
  const nx = file.value('nx', whole(1));
  const cells = squareGrid(nx, dimension, file.path);
  const columns = file.columns(meshNames(dimension), nx ** dimension);
  return {
    kind: 'mesh',
    dimension,
    box: unitBox,
    time: 0,
    cells,
    ...meshFields(columns, dimension),
  };
}

function readParticles(file: Sections, { warn }: ReadOptions): Particles {
  file.warnOfOthers(['npart', 'ndim'], warn);
  const dimension = file.value('ndim', dimensionType);
  const count = file.value('npart', whole(1));
  requireParticleCount(count, file.path);
  const names = [...positionNames(dimension), 'm', ...velocityNames(dimension), 'p'];
  return particlesFrom(file.columns(names, count), dimension);
}
