/** Makes each ghost the image of its source, after every pass that changes the source. */
import { any, lanes } from '../../engine/lanes.ts';
import { dot, scale } from '../../physics/vector.ts';
import type { Matrix, Vector } from '../../physics/vector.ts';
import type { Context, Passes } from '../context.ts';
import { roles } from '../particle.ts';
import type { Particle } from '../particle.ts';
import { counter, sharedParts } from '../tables.ts';
import type { Ghost } from '../tables.ts';

export const ghostsPerPiece = 256;
/** A ghost is found from this far beyond the guess at its source's H, which is not yet solved. */
export const reachMargin = 1.15;

type Tensor = number | Vector | Matrix;

/** Each index of a tensor changes sign along a mirrored axis. */
const flipped = (tensor: Tensor, signs: Vector, factor: number): Tensor =>
  typeof tensor === 'number'
    ? factor * tensor
    : (tensor.map((part, k) => flipped(part, signs, factor * signs[k])) as Tensor);

export function mirrorPasses({ model, scheme, store, control, space }: Context): Passes {
  const { particles } = store;
  const fields = sharedParts(model, scheme).flatMap((part) => Object.entries(part));

  function* ghostsIn(piece: number): Generator<[Ghost, Particle, Particle]> {
    const end = Math.min((piece + 1) * ghostsPerPiece, control.ghostCount);
    for (const k of lanes(piece * ghostsPerPiece, end)) {
      const ghost = store.ghosts[Math.min(k, end - 1)];
      yield [ghost, particles[ghost.row], particles[ghost.source]];
    }
  }

  /** Continues the pressure that holds the gas up against gravity into the wall. */
  function support(ghost: Ghost, image: Particle, source: Particle): void {
    const pull = scale(source.density, source.gravity).map((g, k) => (ghost.flip[k] < 0 ? g : 0));
    const rise = dot(pull, space.separation(source.site, image.site));
    // Gas too cold to stand up by itself gets no more than it can bear.
    const share =
      Math.abs(rise) > 0.75 * source.pressure ? (0.75 * source.pressure) / Math.abs(rise) : 1;
    image.pressure = source.pressure + share * rise;
    scheme.supportGhost?.(image, source, scale(share, pull));
  }

  return {
    placeGhosts(piece) {
      for (const [ghost, image, source] of ghostsIn(piece)) {
        image.site = source.site.map((x, k) => (ghost.flip[k] < 0 ? ghost.pivot[k] - x : x));
        image.reach = source.reach > 0 ? source.reach : reachMargin * source.guess;
      }
    },

    mirrorGhosts(piece) {
      for (const [ghost, image, source] of ghostsIn(piece)) {
        const [from, to] = [source, image] as unknown as Record<string, Tensor>[];
        for (const [name, field] of fields)
          to[name] = field.spatial ? flipped(from[name], ghost.flip, 1) : from[name];
        image.inverseSupport = source.inverseSupport;
        if (model.hasGravity) support(ghost, image, source);
      }
    },

    /** Finds ghosts that the search has not looked far enough for. */
    checkGhosts(piece) {
      let stale = false;
      for (const [, image, source] of ghostsIn(piece)) {
        // Another rank's particle is checked there.
        const outgrown = source.role !== roles.halo && source.support > image.reach;
        if (outgrown) source.guess = source.support;
        stale = stale || outgrown;
      }
      if (any(stale)) store.counters[counter.ghostsStale] = 1;
    },
  };
}
