import { fno3 } from './fno3.ts';
import type { Reconstruction } from './reconstruction.ts';
import { tvd3 } from './tvd3.ts';
import { uno2 } from './uno2.ts';

export const reconstructions: Record<string, Reconstruction> = {
  FNO3: fno3,
  TVD3: tvd3,
  UNO2: uno2,
};
