/** The one loop over the neighbours from which a meshless scheme has its gradients and its limits. */
import { addOuter, dot, normSquared, scale, subtract } from '../../../../physics/vector.ts';
import { zeroMatrix, zeros, type Matrix, type Vector } from '../../../../physics/vector.ts';
import type { Neighbours } from '../../../base/module.ts';
import type { Pair } from '../../../base/particle.ts';
import type { HydroModel, HydroParticle } from '../scheme.ts';

export interface NeighbourSums {
  /** Σ weight · s ⊗ s; and for each value f, Σ weight · (f_j − f_i) s. */
  moments: Matrix;
  sums: Matrix;
  /** For each value, how far the neighbours lie above and below it at most. */
  rises: Vector;
  falls: Vector;
}

/** `valuesOf` must end with the velocity. Also sets the signal speed and the largest relative speed. */
export function sumOverNeighbours<P extends HydroParticle & { relativeSpeedSquared: number }>(
  { dimension, coldFlow }: HydroModel,
  i: P,
  neighbours: Neighbours<P>,
  valuesOf: (p: P) => Vector,
  weigh: (pair: Pair<P>) => number,
): NeighbourSums {
  const own = valuesOf(i);
  let moments = zeroMatrix(dimension);
  let sums: Matrix = own.map(() => zeros(dimension));
  let [highest, lowest] = [own.map(() => 0), own.map(() => 0)];
  let [signalSpeed, relativeSpeedSquared] = [i.soundSpeed, 0];
  for (const pair of neighbours()) {
    const { j, s, inverseR } = pair;
    const [arm, differences] = [scale(weigh(pair), s), subtract(valuesOf(j), own)];
    moments = addOuter(moments, arm, s);
    sums = addOuter(sums, differences, arm);
    highest = highest.map((value, k) => Math.max(value, differences[k]));
    lowest = lowest.map((value, k) => Math.min(value, differences[k]));

    const dv = differences.slice(-dimension);
    signalSpeed = Math.max(signalSpeed, j.soundSpeed - Math.min(0, dot(dv, s) * inverseR));
    relativeSpeedSquared = Math.max(relativeSpeedSquared, normSquared(dv));
  }
  i.signalSpeed = i.soundSpeed + signalSpeed;
  if (coldFlow.kinetic > 0) i.relativeSpeedSquared = relativeSpeedSquared;
  return { moments, sums, rises: highest, falls: lowest.map((value) => -value) };
}
