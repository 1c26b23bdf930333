import type { Vector } from '../../../physics/vector.ts';
import type { Pair } from '../../particle.ts';
import type { Neighbours, SharedField } from '../../scheme.ts';
import type { MeshlessParticle } from '../particle.ts';

/** A rule for the effective face between two particles. */
export interface Faces<P extends MeshlessParticle = MeshlessParticle> {
  shared: Record<string, SharedField>;
  /** Sets those fields, once the volumes are known. */
  prepare?(i: P, neighbours: Neighbours<P>): void;
  /** A_ij = −A_ji, pointing from i to j. */
  area(i: P, pair: Pair<P>): Vector;
}
