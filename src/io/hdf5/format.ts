/** HDF5 in the layout of Gadget and SWIFT. The library is large, so it loads only when needed. */
import type { InputFormat, OutputFormat } from '../format.ts';

const signature = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
/** A user block of a power of two bytes may come first. */
const signatureOffsets = [0, 512, 1024, 2048, 4096, 8192, 16384, 32768];

export const hdf5Input: InputFormat = {
  summary: 'HDF5 in the layout of Gadget or SWIFT',
  outputFormat: 'hdf5',
  recognises: ({ bytes }) =>
    signatureOffsets.some((offset) => signature.every((byte, k) => bytes[offset + k] === byte)),
  read: async (path, options) => (await import('./read.ts')).readHdf5(path, options),
};

export const hdf5Output: OutputFormat = {
  suffix: '.h5',
  write: async (...what) => (await import('./write.ts')).writeHdf5(...what),
};
