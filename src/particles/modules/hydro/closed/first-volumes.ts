/** The first volumes: the file's if they fill space, and else the kernel's, kept sharp at jumps. */
import type { Particles } from '../../../../core/state.ts';
import { addScaled, scale, zeros } from '../../../../physics/vector.ts';
import { cornersOf } from '../../../base/frame.ts';
import { activeIn, neighboursOf } from '../../../base/loops.ts';
import type { Context, Passes, Run } from '../../../base/module.ts';
import { isCounted, isGhost, roles } from '../../../base/particle.ts';
import { refreshGhosts } from '../../../neighbours/lists.ts';
import type { Closed } from './particle.ts';
import { interiorOf } from './volumes.ts';

/** Given volumes must fill space to the first on average. One that misses by the second is mended. */
const [largestBias, largestMisfit] = [0.03, 0.35];
/** The most by which the spline kernels miss the volume of evenly spaced particles. */
const kernelBias = 0.005;
/** The ratio of kernel volumes, among neighbours, from which the spacing jumps. */
const jumpInSpacing = 1.3;
/** Particles are of one gas if they differ by less than the first, and a jump lies between them from the second. */
const [likeWithin, jumpFrom] = [0.01, 0.04];
/** The layers of particles that can lie within H of a jump. */
const layers = 4;

const relativeGap = (a: number, b: number): number =>
  a === b ? 0 : Math.abs(a - b) / Math.max(a, b);

const differenceOf = (i: Closed, j: Closed): number =>
  relativeGap(i.mass, j.mass) + relativeGap(i.soundSpeed ** 2, j.soundSpeed ** 2);

/** They read `volume`. Those that find another leave it in `start.volume`. */
export const firstVolumePasses = (context: Context<Closed>): Passes => ({
  /** Cover says nothing of the volumes near a surface or a jump, or where a mirror makes close pairs. */
  measureCover(task) {
    const { smoothing, dimension } = context.model;
    for (const [i] of activeIn(context, task)) {
      let [weights, centre] = [smoothing.w(0) * i.volume, zeros(dimension)];
      let [finest, coarsest, isAtEnd] = [i.inverseSupport, i.inverseSupport, false];
      for (const { j, s, r } of neighboursOf(context, i)) {
        const weight = smoothing.w(r * i.inverseSupport) * j.volume;
        [weights, centre] = [weights + weight, addScaled(centre, weight, s)];
        finest = Math.max(finest, j.inverseSupport);
        coarsest = Math.min(coarsest, j.inverseSupport);
        isAtEnd = isAtEnd || j.role === roles.image || j.role === roles.outflowing;
      }
      const isEven = (finest / coarsest) ** dimension < jumpInSpacing && !isAtEnd;
      i.cover = weights * smoothing.peak(i.inverseSupport);
      i.interior = isEven ? interiorOf(i, scale(4 / weights, centre)) : 0;
    }
  },
  /** A kernel that reaches across a jump gives the volume of neither side. */
  forgetAtJumps(task) {
    for (const [i] of activeIn(context, task)) {
      let largest = 0;
      for (const { j } of neighboursOf(context, i)) largest = Math.max(largest, differenceOf(i, j));
      i.start.volume = largest < jumpFrom ? i.volume : 0;
    }
  },
  /** Such a particle takes the density of the same gas farther from the jump. */
  extendToJumps(task) {
    for (const [i] of activeIn(context, task)) {
      let [mass, volume] = [0, 0];
      for (const { j } of neighboursOf(context, i)) {
        if (j.volume > 0 && differenceOf(i, j) < likeWithin) {
          [mass, volume] = [mass + j.mass, volume + j.volume];
        }
      }
      i.start.volume = i.volume > 0 || mass === 0 ? i.volume : volume * (i.mass / mass);
    }
  },
});

export function loadVolumes(
  { particles, frame }: Run<Closed>,
  { count, mass, density }: Particles,
): void {
  const unit = frame.length ** frame.dimension;
  if (density) particles.givenVolume.fill(0, count, (k) => mass[k] / density[k] / unit);
}

function runWith(run: Run<Closed>, pass: string, volumeOf: (row: number) => number): void {
  run.particles.volume.fill(0, run.count, volumeOf);
  refreshGhosts(run, 'volumes');
  run.overTasks(pass);
}

/** A file's densities may be stale, or in other units than its masses. */
function fitsGiven(run: Run<Closed>): boolean {
  const { givenVolume, cover, interior, role } = run.particles;
  const isValid = (row: number): boolean =>
    givenVolume.at(row) > 0 && givenVolume.at(row) < Infinity;
  let invalid = 0;
  for (let row = 0; row < run.count; row++) if (!isGhost(role.at(row)) && !isValid(row)) invalid++;
  if (run.sumOverRanks([invalid])[0] > 0) return false;

  runWith(run, 'measureCover', (row) => givenVolume.at(row));
  let [judged, misfit] = [0, 0];
  for (let row = 0; row < run.count; row++) {
    if (isGhost(role.at(row)) || interior.at(row) < 1) continue;
    judged += 1;
    misfit += cover.at(row) - 1;
  }
  [judged, misfit] = run.sumOverRanks([judged, misfit]);
  return Math.abs(misfit) < largestBias * judged;
}

/** A kernel's volumes are a little off. If the gas fills its box, this factor mends that. */
function fillingFactor(run: Run<Closed>, volumeOf: (row: number) => number): number {
  let sum = 0;
  for (let row = 0; row < run.count; row++) {
    if (isCounted(run.particles.role.at(row))) sum += volumeOf(row);
  }
  const { low, high } = cornersOf(run.frame);
  const factor = high.reduce((all, x, k) => all * (x - low[k]), 1) / run.sumOverRanks([sum])[0];
  return Math.abs(factor - 1) < kernelBias ? factor : 1;
}

/** Every particle must have just been evaluated with its kernel's volume. */
export function chooseFirstVolumes(run: Run<Closed>): void {
  const { start, volume, givenVolume, startDensity, role, cover, interior } = run.particles;
  const kernel = volume.slice(run.count);
  if (fitsGiven(run)) {
    start.volume.fill(0, run.count, (row) => {
      const misses = interior.at(row) === 1 && Math.abs(cover.at(row) - 1) > largestMisfit;
      return givenVolume.at(row) / (misses ? cover.at(row) : 1);
    });
  } else {
    runWith(run, 'forgetAtJumps', (row) => kernel[row]);
    for (let k = 0; k < layers; k++) runWith(run, 'extendToJumps', (row) => start.volume.at(row));
    const estimate = (row: number): number => start.volume.at(row) || kernel[row];
    const factor = fillingFactor(run, estimate);
    // The far side of a buffer is a surface to the kernel, so held particles keep none of these.
    start.volume.fill(0, run.count, (row) =>
      role.at(row) === roles.free ? factor * estimate(row) : 0,
    );
  }
  startDensity.fill(
    0,
    run.count,
    (row) => start.mass.at(row) / (start.volume.at(row) || kernel[row]),
  );
}
