/** A particle of the meshless schemes: a volume of gas with gradients, as a cell of a mesh is. */
import type { Matrix, Vector } from '../../physics/vector.ts';
import type { Particle } from '../particle.ts';

export interface MeshlessParticle extends Particle {
  volume: number;
  /** The internal energy per mass, now. */
  energy: number;
  /** (Σ w s ⊗ s)⁻¹, the papers' B without the kernel's peak and the volume; zero if ill-conditioned. */
  shape: Matrix;
  densityGradient: Vector;
  /** Row k is the gradient of component k. */
  velocityGradient: Matrix;
  pressureGradient: Vector;
  /** The largest |v_j − v_i|². */
  relativeSpeedSquared: number;
}

export const isIllConditioned = (i: MeshlessParticle): boolean => i.shape[0][0] === 0;
