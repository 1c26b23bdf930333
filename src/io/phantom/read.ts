/** Phantom's HDF5 dumps. */
import type { File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Box, Units } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { axisNames, counted, shortNumber } from '../../simulation/messages.ts';
import { setsBoundary } from '../../simulation/parameters/resolve.ts';
import { areKnown } from '../../simulation/units/names.ts';
import type { ReadOptions, StateFile } from '../format.ts';
import { findGroup } from '../hdf5/attributes.ts';
import { Hdf5Columns } from '../hdf5/columns.ts';
import { findDataset, requireRoomFor } from '../hdf5/datasets.ts';
import { readFile } from '../hdf5/file.ts';
import { exactGamma } from '../hdf5/header.ts';
import { noteAssumed, noteLeftOut } from '../inventory.ts';
import { assembleParticles, extentOfAll } from '../particle-set/assemble.ts';
import type { GasColumns } from '../particle-set/columns.ts';
import { PhantomColumns } from './columns.ts';
import { adiabatic, isothermal, polytropicConstant, readHeader, type Header } from './header.ts';

export const isPhantomDump = (file: File): boolean =>
  Boolean(findGroup(file, 'header') && findGroup(file, 'particles')?.keys().includes('xyz'));

export function readPhantom(path: string, options: ReadOptions): StateFile {
  const { header, stored } = readFile(path, (file) => {
    const group = findGroup(file, 'particles')!;
    const positions = findDataset(group, ['xyz']);
    const count = positions?.shape?.[0] ?? 0;
    if (positions) requireRoomFor(file, positions, count, 'particles');
    const part = { path, start: 0, count, names: group.keys() };
    return { header: readHeader(file), stored: new Hdf5Columns([part], 'particles') };
  });
  const [time = 0] = header.time;
  if (!Number.isFinite(time))
    throw new InputError(`${path}: header/time is ${time}, but it must be finite.`);
  if (header.massoftype.length === 0)
    throw new InputError(`${path} is a Phantom dump without header/massoftype.`);

  const columns = new PhantomColumns(stored, header);
  if (columns.total === 0)
    throw new InputError(`${path} is a Phantom dump with no gas, which has itype 1.`);
  const [sinks] = header.nptmass;
  const others = [
    ...(columns.otherTypes > 0
      ? [`${counted(columns.otherTypes, 'particle')} of dust or other types`]
      : []),
    ...(columns.accreted > 0 ? [counted(columns.accreted, 'accreted particle')] : []),
    ...(sinks > 0 ? [counted(sinks, 'sink particle')] : []),
  ];
  noteLeftOut(options, path, others, 'only the gas is read, and nothing pulls on it');
  if (!stored.names.includes('u')) noteEquationOfState(header, path, options);

  const gasHeader = {
    ...{
      time,
      dimension: 3 as const,
      gamma: exactGamma(header.gamma[0]),
      units: unitsOf(header),
      gasMass: 0,
    },
    ...domainOf(header, columns, path, options),
    // That of the cubic spline. The dump does not name its kernel, and no run reads this.
    supportRatio: 2,
  };
  return {
    state: assembleParticles(columns, gasHeader, path, options),
    layout: { summary: "Phantom's HDF5 dump" },
  };
}

function unitsOf({ udist: [length], umass: [mass], utime: [time] }: Header): Units | undefined {
  const units = { length, mass, velocity: length / time };
  return areKnown(units) ? units : undefined;
}

/** Every dump has bounds, but they mean something only to a periodic build, which keeps the gas inside. */
function domainOf(
  header: Header,
  columns: GasColumns,
  path: string,
  options: ReadOptions,
): { box?: Box; isolated?: boolean } {
  const [low, high] = (['min', 'max'] as const).map((end) =>
    triple((axis) => header[`${axisNames[axis]}${end}`][0]),
  );
  if (![...low, ...high].every(Number.isFinite)) return {};
  const extent = extentOfAll(columns);
  if (low.some((x, axis) => extent.low[axis] < x || extent.high[axis] > high[axis]))
    return { isolated: true };
  if (!setsBoundary(options.parameters)) {
    noteAssumed(
      options,
      "periodic ends, as the gas lies within the header's bounds",
      `${path} does not say whether it is periodic. Its gas lies within its bounds, so it is taken to be; if not, set boundary = open.`,
    );
  }
  return { box: { origin: low, size: triple((axis) => high[axis] - low[axis]) } };
}

function noteEquationOfState(
  header: Header,
  path: string,
  { warn, parameters }: ReadOptions,
): void {
  const [ieos] = header.ieos;
  if (ieos === undefined || ieos === adiabatic || parameters.eos === 'isothermal') return;
  const speed = shortNumber(Math.sqrt(polytropicConstant(header)));
  warn(
    ieos === isothermal
      ? `${path} is isothermal. To run it so, set eos = isothermal and sound_speed = ${speed}.`
      : `${path} has no internal energy, and its equation of state, ieos = ${ieos}, has no counterpart here.`,
  );
}
