import type { Vector } from '../../../../../physics/vector.ts';
import type { Neighbours } from '../../../../base/module.ts';
import type { Pair } from '../../../../base/particle.ts';
import type { Fields } from '../../../../fields/field.ts';
import type { MeshlessParticle } from '../particle.ts';

/** A rule for the effective face between two particles. */
export interface Faces<P extends MeshlessParticle = MeshlessParticle> {
  fields?: Fields;
  /** Sets those fields, once the volumes are known. */
  prepare?(i: P, neighbours: Neighbours<P>): void;
  /** A_ij = −A_ji, pointing from i to j. */
  area(i: P, pair: Pair<P>): Vector;
}
