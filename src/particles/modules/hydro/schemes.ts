import { closedFaces } from './closed/index.ts';
import { finiteMass } from './meshless/finite-mass.ts';
import { finiteVolume } from './meshless/finite-volume.ts';
import type { SchemeEntry } from './scheme.ts';
import { densityEnergy } from './sph/density-energy.ts';
import { densityEntropy } from './sph/density-entropy.ts';
import { magma2 } from './sph/magma2.ts';
import { pressureEnergy } from './sph/pressure-energy.ts';
import { sphenix } from './sph/sphenix.ts';

export const particleSchemes: Record<string, SchemeEntry> = {
  MFC: closedFaces,
  MFM: finiteMass,
  MFV: finiteVolume,
  SPH: densityEnergy,
  SPH_DS: densityEntropy,
  SPH_PU: pressureEnergy,
  SPHENIX: sphenix,
  SPH_MAGMA2: magma2,
};
