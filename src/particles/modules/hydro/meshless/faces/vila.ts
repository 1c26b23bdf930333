/** Lanson and Vila (2008), Hopkins (2015): A_ij = (V_i² W_i B_i + V_j² W_j B_j) s. */
import { any } from '../../../../../engine/lanes.ts';
import { add, apply, dot, scale } from '../../../../../physics/vector.ts';
import type { HydroModel } from '../../scheme.ts';
import { isIllConditioned, type MeshlessParticle } from '../particle.ts';
import type { Faces } from './face.ts';

export function vila({ smoothing }: HydroModel): Faces {
  return {
    area(i, { j, s, r, inverseR }) {
      const [fromI, fromJ] = [i, j].map((p) =>
        scale(p.volume * smoothing.w(r * p.inverseSupport), apply(p.inverseMoments, s)),
      );
      let area = add(fromI, fromJ);

      // The face of SPH needs no matrix.
      const fails = isIllConditioned(i) || isIllConditioned(j) || dot(area, s) < 0;
      const share = (p: MeshlessParticle): number =>
        -p.volume * (p.volume * smoothing.slope(r, p.inverseSupport));
      if (any(fails)) area = fails ? scale((share(i) + share(j)) * inverseR, s) : area;
      return area;
    },
  };
}
