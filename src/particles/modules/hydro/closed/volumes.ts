/** Volumes follow the faces. The particles' positions mend those that shocks and fans spoil. */
import { narrow } from '../../../../physics/precision.ts';
import { clamp, norm, type Vector } from '../../../../physics/vector.ts';
import type { Model } from '../../../base/model.ts';
import type { Closed } from './particle.ts';

/** The offset of the neighbours' centre of volume, over H, at which a particle is half at a surface. */
const surfaceOffset = 0.19;
/** How fast a volume is drawn to the geometric one: for each unit of ∓∇·v, and behind a shock of c/H. */
const [pullInShock, pullInFan, pullAfterShock] = [6, 2, 1];

export const interiorOf = (i: Closed, centre: Vector): number =>
  clamp(3 - (2.5 * norm(centre) * i.inverseSupport) / surfaceOffset, 0, 1);

export const kernelVolume = ({ smoothing }: Model, i: Closed): number =>
  1 / (smoothing.peak(i.inverseSupport) * i.weight);

/** At the sharpest contact, V is within these factors of 1/n and of 1/W(0). Beyond them it runs away. */
const [smallestVolume, largestVolume] = [0.1, 3];

export const boundedVolume = (model: Model, i: Closed, volume: number): number =>
  clamp(
    volume,
    smallestVolume * kernelVolume(model, i),
    largestVolume / model.smoothing.value(0, i.inverseSupport),
  );

/**
 * Across a shock the faces are some per cent from their true area, and so is the volume that they sweep.
 * V / cover fills space and keeps a contact sharp, but has the noise of the positions. 1/n has less.
 */
export function relaxedVolume(model: Model, i: Closed, dt: number): number {
  const volume = boundedVolume(model, i, i.start.volume);
  const [filling, kernel] = [volume / i.cover, kernelVolume(model, i)];
  const aim = kernel + 0.5 * i.interior * (filling - kernel);
  const inStrain = Math.max(-pullInShock * i.divergence, pullInFan * i.divergence) * i.compressed;
  const afterShock = pullAfterShock * i.soundSpeed * i.inverseSupport * i.shocked;
  return (
    volume +
    Math.min(0.5, narrow(dt) * inStrain) * (aim - volume) +
    Math.min(0.3, narrow(dt) * afterShock) * i.interior * (filling - volume)
  );
}
