/** Volumes follow the faces. The particles' positions set the first ones, and mend those that shocks spoil. */
import type { Particles } from '../../../../core/state.ts';
import { narrow } from '../../../../physics/precision.ts';
import { addScaled, clamp, norm, scale, zeros, type Vector } from '../../../../physics/vector.ts';
import { activeIn, neighboursOf } from '../../../base/loops.ts';
import type { Model } from '../../../base/model.ts';
import type { Context, Run } from '../../../base/module.ts';
import { isGhost, roles } from '../../../base/particle.ts';
import { refreshGhosts } from '../../../neighbours/lists.ts';
import type { Closed } from './particle.ts';

/** The offset of the neighbours' centre of volume, over H, at which a particle is half at a surface. */
const surfaceOffset = 0.19;
/** How fast a volume is drawn to the geometric one: for each unit of |∇·v|, and behind a shock of c/H. */
const [pullInStrain, pullAfterShock] = [2, 1];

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
  const inStrain = pullInStrain * Math.abs(i.divergence) * i.compressed;
  const afterShock = pullAfterShock * i.soundSpeed * i.inverseSupport * i.shocked;
  return (
    volume +
    Math.min(0.5, narrow(dt) * inStrain) * (aim - volume) +
    Math.min(0.3, narrow(dt) * afterShock) * i.interior * (filling - volume)
  );
}

/** The ratio of kernel volumes, among neighbours, at which a jump in spacing is half recognised. */
const jumpInVolume = 1.45;
const sharpenings = 5;
/** Given volumes must fill space to the first on average. One that misses by the second is mended. */
const [largestBias, largestMisfit] = [0.03, 0.35];

/** Measures how the present volumes fill space, and proposes better ones where the spacing jumps. */
export function sharpenVolumes(context: Context<Closed>, task: number): void {
  const { smoothing, dimension } = context.model;
  for (const [i] of activeIn(context, task)) {
    let [weights, centre] = [smoothing.w(0) * i.volume, zeros(dimension)];
    let [finest, coarsest] = [i.inverseSupport, i.inverseSupport];
    let isAtEnd = false;
    for (const { j, s, r } of neighboursOf(context, i)) {
      isAtEnd = isAtEnd || j.role === roles.image || j.role === roles.outflowing;
      const weight = smoothing.w(r * i.inverseSupport) * j.volume;
      [weights, centre] = [weights + weight, addScaled(centre, weight, s)];
      [finest, coarsest] = [
        Math.max(finest, j.inverseSupport),
        Math.min(coarsest, j.inverseSupport),
      ];
    }
    i.cover = weights * smoothing.peak(i.inverseSupport);
    const isJump = clamp(0.5 + ((finest / coarsest) ** dimension - jumpInVolume) / 0.3, 0, 1);
    // Cover says nothing of the volumes near a surface or a jump, or where a mirror makes close pairs.
    i.interior = isAtEnd ? 0 : (1 - isJump) * interiorOf(i, scale(4 / weights, centre));
    const share = isJump * interiorOf(i, scale(2 / weights, centre));
    i.start.volume = i.volume * (1 + share * (1 / i.cover - 1));
  }
}

export function loadVolumes(
  { particles, frame }: Run<Closed>,
  { count, mass, density }: Particles,
): void {
  const unit = frame.length ** frame.dimension;
  if (density) particles.givenVolume.fill(0, count, (k) => mass[k] / density[k] / unit);
}

function measure(run: Run<Closed>, volumeOf: (row: number) => number): void {
  run.particles.volume.fill(0, run.count, volumeOf);
  refreshGhosts(run, 'volumes');
  run.overTasks('sharpenVolumes');
}

/** A file's densities may be stale, or in other units than its masses. */
function fitsGiven(run: Run<Closed>): boolean {
  const { givenVolume, cover, interior, role } = run.particles;
  const isValid = (row: number): boolean =>
    givenVolume.at(row) > 0 && givenVolume.at(row) < Infinity;
  const own = Array.from({ length: run.count }, (_, row) => row).filter(
    (row) => !isGhost(role.at(row)),
  );
  if (run.maxOverRanks([Number(!own.every(isValid))])[0]) return false;
  measure(run, (row) => givenVolume.at(row));
  const misfits = own.filter((row) => interior.at(row) === 1).map((row) => cover.at(row) - 1);
  const [count, sum] = run.sumOverRanks([misfits.length, misfits.reduce((a, b) => a + b, 0)]);
  return Math.abs(sum) < largestBias * count;
}

/** Every particle must have just been evaluated with its kernel's volume. */
export function chooseFirstVolumes(run: Run<Closed>): void {
  const { start, volume, givenVolume, startDensity, role, cover, interior } = run.particles;
  const kernel = volume.slice(run.count);
  if (fitsGiven(run)) {
    const misses = (row: number): boolean =>
      interior.at(row) === 1 && Math.abs(cover.at(row) - 1) > largestMisfit;
    start.volume.fill(
      0,
      run.count,
      (row) => givenVolume.at(row) / (misses(row) ? cover.at(row) : 1),
    );
  } else {
    measure(run, (row) => kernel[row]);
    for (let round = 1; round < sharpenings; round++) measure(run, (row) => start.volume.at(row));
    // The far side of a buffer is a surface to the kernel, so held particles keep none of these.
    start.volume.fill(0, run.count, (row) =>
      role.at(row) === roles.free ? start.volume.at(row) : 0,
    );
  }
  startDensity.fill(
    0,
    run.count,
    (row) => start.mass.at(row) / (start.volume.at(row) || kernel[row]),
  );
}
