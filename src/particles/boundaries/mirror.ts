/** Makes each image the mirror of its source, after every pass that changes the source. */
import { any, lanes } from '../../engine/lanes.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Context, Passes } from '../base/module.ts';
import { roles, type Particle } from '../base/particle.ts';
import { counter, int } from '../base/tables.ts';
import { vectorField, type Field, type Values } from '../fields/field.ts';
import type { Quantities, Tensor } from '../fields/quantities.ts';

export const imagesPerTask = 256;
/** A ghost is found from this far beyond the guess at its source's H, which is not yet solved. */
export const scatterMargin = 1.15;

export const imageFields = {
  row: int,
  source: int,
  /** Along each axis: −1 if mirrored, else 1; and twice the wall's box position. */
  flip: vectorField(),
  pivot: vectorField({ type: 'box' }),
};
type Image = Values<typeof imageFields>;

/** Each index of a tensor changes sign along a mirrored axis; an axial one also with each mirror. */
export function mirrored({ kind, axial }: Field, value: Tensor, flip: Vector): Tensor {
  const flipped = (part: Tensor, sign: number): Tensor =>
    typeof part === 'number'
      ? sign * part
      : (part.map((each, k) => flipped(each, sign * (flip[k] ?? 1))) as Tensor);
  return kind === 'list' ? value : flipped(value, axial ? flip.reduce((a, b) => a * b) : 1);
}

export function mirrorPasses({ modules, declared, store, control, space }: Context): Passes {
  const { particles, images } = store as typeof store & { images: Image[] };

  function* imagesIn(task: number): Generator<[Image, Particle, Particle]> {
    const { imageCount } = control as typeof control & { imageCount: number };
    const end = Math.min((task + 1) * imagesPerTask, imageCount);
    for (const k of lanes(task * imagesPerTask, end)) {
      const entry = images[Math.min(k, end - 1)];
      yield [entry, particles[entry.row], particles[entry.source]];
    }
  }

  return {
    placeGhosts(task) {
      for (const [{ flip, pivot }, image, source] of imagesIn(task)) {
        image.boxPosition = source.boxPosition.map((x, k) => (flip[k] < 0 ? pivot[k] - x : x));
        const { scatterRadius, supportGuess } = source;
        image.scatterRadius = scatterRadius > 0 ? scatterRadius : scatterMargin * supportGuess;
      }
    },

    mirrorGhosts(task) {
      for (const [{ flip }, image, source] of imagesIn(task)) {
        const [from, to] = [source, image] as unknown as Quantities[];
        for (const [name, field] of Object.entries(declared.shared)) {
          to[name] = mirrored(field, from[name]!, flip);
        }
        const offset = space.separation(source.boxPosition, image.boxPosition);
        for (const module of modules) module.mirror?.(image, source, flip, offset);
      }
    },

    /** Finds images that the search has not gone far enough for. */
    checkGhosts(task) {
      let stale = false;
      for (const [, image, source] of imagesIn(task)) {
        // Another rank's particle is checked there.
        const outgrown = source.role !== roles.halo && source.support > image.scatterRadius;
        if (outgrown) source.supportGuess = source.support;
        stale = stale || outgrown;
      }
      if (any(stale)) store.counters[counter.ghostsStale] = 1;
    },
  };
}
