/** HDF5 in the layouts of Gadget and SWIFT. The library is large, so it loads only when needed. */
import { describeEnds, needRecord } from '../ends.ts';
import type { InputFormat, OutputFormat } from '../format.ts';
import { startsAtZero } from '../particle-set/corner.ts';
import { signatureOffset } from './signature.ts';

export const hdf5Input: InputFormat = {
  summary: 'HDF5 in the layout of Gadget or SWIFT',
  outputFormat: 'hdf5',
  isDivisible: true,
  recognises: ({ bytes }) => signatureOffset(bytes) !== undefined,
  read: async (path, options) => (await import('./read.ts')).readHdf5(path, options),
};

export const hdf5Output: OutputFormat = {
  summary: "HDF5 in Gadget's layout",
  suffixes: ['.h5', '.hdf5'],
  holdsMesh: true,
  write: async (...what) => (await import('./write.ts')).writeHdf5(...what),
};

export const swiftOutput: OutputFormat = {
  summary: "HDF5 in SWIFT's layout",
  suffixes: ['.h5', '.hdf5'],
  holdsMesh: false,
  needs: ['internalEnergy', 'supportRadius'],
  caveats: (state, _, ends) =>
    [
      !state.units &&
        'The gas has no units, so SWIFT and swiftsimio will take it to be in cgs. Set unit_length, unit_mass and unit_velocity.',
      !startsAtZero(state) &&
        "In SWIFT's layout the box starts at 0, so the coordinates are moved by Header/Shift.",
      needRecord(ends) &&
        `SWIFT's one flag says only that the gas is not periodic. The ends (${describeEnds(ends)}) are recorded for hydro alone.`,
    ].filter((caveat) => typeof caveat === 'string'),
  write: async (...what) => (await import('./write-swift.ts')).writeSwift(...what),
};
