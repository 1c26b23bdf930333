/** A particle of the meshless schemes: a volume of gas with gradients, as a cell of a mesh is. */
import {
  scalarField,
  sharing,
  tensorField,
  vectorField,
  type Values,
} from '../../../fields/field.ts';
import type { HydroParticle } from '../scheme.ts';

export const meshlessFields = {
  volume: scalarField({ readIn: 'all' }),
  ...sharing(
    { readIn: 'exchange' },
    {
      /** (Σ w s ⊗ s)⁻¹, the papers' B without the kernel's peak and the volume; zero if ill-conditioned. */
      inverseMoments: tensorField({ symmetric: true, stored: 'InverseMoments' }),
      densityGradient: vectorField({ stored: 'DensityGradient' }),
      pressureGradient: vectorField({ stored: 'PressureGradient' }),
      /** Row k is the gradient of component k. */
      velocityGradient: tensorField({ stored: 'VelocityGradient' }),
    },
  ),
  /** The largest |v_j − v_i|². */
  relativeSpeedSquared: scalarField(),
};

export type MeshlessParticle = HydroParticle & Values<typeof meshlessFields>;

export const isIllConditioned = (i: Pick<MeshlessParticle, 'inverseMoments'>): boolean =>
  i.inverseMoments[0][0] === 0;
