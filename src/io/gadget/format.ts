/** Gadget's binary formats 1 and 2, which GIZMO and AREPO use too. Reader and writer load when needed. */
import type { Particles, State } from '../../core/state.ts';
import type { InputFormat, OutputFormat, WriteOptions } from '../format.ts';
import { startsAtZero } from '../particle-set/corner.ts';
import { formatOf } from './blocks.ts';

export const gadgetInput: InputFormat = {
  summary: "Gadget's binary format 1 or 2",
  outputFormat: 'hdf5',
  isDivisible: true,
  recognises: ({ bytes }) => formatOf(bytes) !== undefined,
  read: async (path, options) => (await import('./read.ts')).readGadget(path, options),
};

export const gadgetOutput = (format: 1 | 2): OutputFormat => ({
  summary: `Gadget's binary format ${format}`,
  suffixes: format === 1 ? ['.gadget', '.gadget1'] : ['.gadget2'],
  holdsMesh: false,
  needs: ['internalEnergy'],
  lacks: ['tracers', 'held', 'extras', 'units', 'gamma', 'ends', 'problem', 'gravityConstant'],
  caveats,
  write: async (path, state, _, { double }) =>
    (await import('./write.ts')).writeGadget(path, state as Particles, format, double),
});

function caveats(state: State, { double }: WriteOptions): string[] {
  const sides = state.box.size.slice(0, state.dimension);
  return [
    !double && 'Numbers are rounded to single precision, as Gadget expects; --double keeps them.',
    state.isolated && 'BoxSize is 0, for gas that is not periodic.',
    !state.isolated &&
      !startsAtZero(state) &&
      'The particles are moved so that the box starts at 0.',
    !state.isolated &&
      new Set(sides).size > 1 &&
      `BoxSize is only the longest of the sides ${sides.join(', ')}.`,
  ].filter((caveat) => typeof caveat === 'string');
}
