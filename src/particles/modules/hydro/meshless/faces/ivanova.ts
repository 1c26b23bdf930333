/** Ivanova et al. (2013): A_ij = V_i ∇ψ_j(x_i) − V_j ∇ψ_i(x_j), with ∇ψ taken analytically. */
import { addScaled, scale, subtract, zeros } from '../../../../../physics/vector.ts';
import type { Vector } from '../../../../../physics/vector.ts';
import { vectorField, type Values } from '../../../../fields/field.ts';
import type { HydroModel } from '../../scheme.ts';
import type { MeshlessParticle } from '../particle.ts';
import type { Faces } from './face.ts';

/** V Σ ∇W */
const fields = { weightGradient: vectorField({ readIn: 'fluxes', stored: 'WeightGradient' }) };
type WithWeightGradient = MeshlessParticle & Values<typeof fields>;

export function ivanova({ smoothing, dimension }: HydroModel): Faces<WithWeightGradient> {
  /** V_i ∇W at particle i, for a neighbour in the direction e. */
  const kernelGradient = (i: MeshlessParticle, r: number, e: Vector): Vector =>
    scale(-i.volume * smoothing.slope(r, i.inverseSupport), e);

  /** V_i ∇ψ_j(x_i) */
  function share(i: WithWeightGradient, r: number, e: Vector): Vector {
    const psi = i.volume * smoothing.value(r, i.inverseSupport);
    return scale(i.volume, addScaled(kernelGradient(i, r, e), -psi, i.weightGradient));
  }

  return {
    fields,
    prepare(i, neighbours) {
      let sum = zeros(dimension);
      for (const { s, r, inverseR } of neighbours()) {
        sum = addScaled(sum, inverseR, kernelGradient(i, r, s));
      }
      i.weightGradient = sum;
    },
    area: (i, { j, s, r, inverseR }) =>
      subtract(share(i, r, scale(inverseR, s)), share(j, r, scale(-inverseR, s))),
  };
}
