/** The gravity of near leaves, summed particle by particle. The lanes hold the sources. */
import { any, lanes, total } from '../../../engine/lanes.ts';
import type { Attraction } from '../../../physics/multipoles.ts';
import { newtonian, softened, type PairGravity } from '../../../physics/softening.ts';
import { addScaled, normSquared, zeros, type Vector } from '../../../physics/vector.ts';
import { cellSize } from '../../base/tree-shape.ts';
import { inverseSupportOf, massOf, offsetOf } from './tables.ts';
import type { Gravitating, GravityContext } from './tables.ts';

const padded = { padded: true };

const offsetsIn = ({ store }: GravityContext): number[][] => [
  store.sourceX,
  store.sourceY,
  store.sourceZ,
];

/** Lays out the particles of the deferred leaves from `start` up to `end`, as seen from a box position. */
export function listSources(
  context: GravityContext,
  origin: Vector,
  start: number,
  end: number,
): void {
  const { store, control, options } = context;
  for (let n = start; n < end; n++) {
    const firstRow = (store.deferred[n] - control.firstLeaf) * cellSize;
    for (const k of lanes(0, cellSize, padded)) {
      const [j, place] = [
        store.particles[Math.min(firstRow + k, control.count - 1)],
        (n - start) * cellSize + k,
      ];
      offsetOf(context, origin, j.boxPosition).forEach(
        (x, axis) => (offsetsIn(context)[axis][place] = x),
      );
      store.sourceMass[place] = firstRow + k < control.count ? massOf(context, j) : 0;
      if (options.inverseSupport !== undefined) continue;
      store.sourceInverseSupport[place] = inverseSupportOf(context, j);
      store.sourceSofteningTerm[place] = j.softeningTerm;
    }
  }
}

/**
 * Each end softens with its own H, and the pair takes the mean. H depends on the positions, which adds
 * the force that keeps the energy (Price and Monaghan 2007). All is for the source's whole mass.
 */
function adaptivePair(
  context: GravityContext,
  i: Gravitating,
  k: number,
  r: number,
  inverseR: number,
): PairGravity {
  const { store, model, control } = context;
  const inverseSupports = [inverseSupportOf(context, i), store.sourceInverseSupport[k]];
  const [a, b] = inverseSupports.map((each) => softened(r, inverseR, each));
  const [slopeI, slopeJ] = inverseSupports.map((each) => model.smoothing.dw(Math.min(1, r * each)));
  const mass = store.sourceMass[k];
  const change = mass > 0 ? i.softeningTerm * slopeI + store.sourceSofteningTerm[k] * slopeJ : 0;
  const perMass = 1 / (i.mass * control.perTreeLength ** 2);
  return {
    depth: 0.5 * mass * (a.depth + b.depth),
    tide: 0.5 * (mass * (a.tide + b.tide) + change * perMass * inverseR),
  };
}

/** What the first `count` sources do to a particle, which may be one of them. */
export function attractionBySources(
  context: GravityContext,
  i: Gravitating,
  origin: Vector,
  count: number,
): Attraction {
  const { store, options } = context;
  const [here, inverseSupport] = [
    offsetOf(context, origin, i.boxPosition),
    inverseSupportOf(context, i),
  ];
  const isAdaptive = options.inverseSupport === undefined;
  let [depth, pull] = [0, zeros(3)];
  for (const k of lanes(0, count, padded)) {
    const s = offsetsIn(context).map((offsets, axis) => offsets[k] - here[axis]);
    const r = Math.sqrt(normSquared(s));
    const inverseR = r > 0 ? 1 / r : 0;
    const ofMass = (each: PairGravity): PairGravity => ({
      depth: store.sourceMass[k] * each.depth,
      tide: store.sourceMass[k] * each.tide,
    });
    let pair = ofMass(newtonian(inverseR));
    if (
      any(
        r *
          (isAdaptive ? Math.min(inverseSupport, store.sourceInverseSupport[k]) : inverseSupport) <
          1,
      )
    ) {
      pair = isAdaptive
        ? adaptivePair(context, i, k, r, inverseR)
        : ofMass(softened(r, inverseR, inverseSupport));
    }
    [depth, pull] = [depth + pair.depth, addScaled(pull, pair.tide, s)];
  }
  return { depth: total(depth), pull: pull.map(total) };
}
