import { closePacked } from './close-packed.ts';
import { glass } from './glass.ts';
import { lattice } from './lattice.ts';
import type { Layout } from './layout.ts';

export const layouts: Record<string, Layout> = {
  lattice,
  'close-packed': closePacked,
  glass,
};
