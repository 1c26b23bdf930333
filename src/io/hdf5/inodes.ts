/**
 * HDF5 takes open files with the same inode number for one file. h5wasm reads that number as a
 * float64, in which neighbours above 2^53 coincide, and Lustre hands out just such numbers.
 */
import fs, { type Stats } from 'node:fs';
import { library } from './library.ts';

interface FileLayer {
  fstat(descriptor: number): Stats;
  getStreamChecked(descriptor: number): { nfd: number };
}

const layer = library.FS as unknown as FileLayer;
const { fstat } = layer;
layer.fstat = (descriptor) => {
  const stats = fstat(descriptor);
  const { ino } = fs.fstatSync(layer.getStreamChecked(descriptor).nfd, { bigint: true });
  return Object.assign(stats, { ino });
};
