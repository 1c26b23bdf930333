/** Chooses the particles that get an image in a wall, and makes rows for the images. */
import { cornersOf } from '../base/frame.ts';
import type { Run } from '../base/module.ts';
import { isGhost, roles } from '../base/particle.ts';
import { unitsPerPeriod } from '../base/space.ts';
import { axisOf, endsOfKind, outwardAt } from './ends.ts';

/** In support radii at the wall: how deep images go when they are made. */
const fullDepth = 1.7;

export interface Walls {
  imageCount: number;
  /** For each end: the largest H that touches it, and how deep its images go. */
  support: number[];
  depth: number[];
}

/** A wall's coordinate as a box position, unrounded. */
function boxCoordinateOf(run: Run, wall: number): number {
  const axis = axisOf(wall);
  const x = cornersOf(run.frame)[wall & 1 ? 'high' : 'low'][axis];
  const [centre, period] = [run.controlValue('centre'), run.controlValue('period')];
  return ((x - centre[axis]) / period[axis]) * unitsPerPeriod(run.model.precision);
}

/** Each particle near walls has an image in each of them, and images of images in corners. */
function findImages(run: Run, state: Walls): { source: number; walls: number[] }[] {
  const { boxPosition, support, role } = run.particles;
  const walls = endsOfKind(run.model, 'reflective');
  const depthAt = walls.map((wall) => {
    const [x, at] = [boxPosition[axisOf(wall)], boxCoordinateOf(run, wall)];
    const unit = outwardAt(wall) * run.controlValue('quantum')[axisOf(wall)];
    return (row: number): number => (at - x.at(row)) * unit;
  });

  const supports = depthAt.map((depth) => {
    let largest = 0;
    for (let row = 0; row < run.count; row++) {
      const H = support.at(row);
      if (depth(row) < H && !isGhost(role.at(row))) largest = Math.max(largest, H);
    }
    return largest;
  });
  run.maxOverRanks(supports).forEach((H, n) => {
    [state.support[walls[n]], state.depth[walls[n]]] = [H, fullDepth * H];
  });

  const images = [];
  for (let source = 0; source < run.count; source++) {
    let combinations: number[][] | undefined;
    walls.forEach((wall, n) => {
      if (depthAt[n](source) >= state.depth[wall]) return;
      combinations ??= [[]];
      const free = combinations.filter((others) => !others.includes(wall ^ 1));
      combinations.push(...free.map((others) => [...others, wall]));
    });
    for (const each of combinations?.slice(1) ?? []) images.push({ source, walls: each });
  }
  return images;
}

export function addImages(run: Run, state: Walls): void {
  const { boundaries, precision } = run.model;
  const images = findImages(run, state);
  state.imageCount = images.length;
  const start = run.appendCopies(images.map(({ source }) => source));
  run.particles.role.fill(start, run.count, roles.image);
  const pivots = boundaries.flat().map((_, wall) => 2 * boxCoordinateOf(run, wall));
  const pivotOf = (wall: number): number =>
    precision === 'mixed' ? Math.round(pivots[wall]) : pivots[wall];
  images.forEach(({ source, walls }, k) => {
    const along = boundaries.map((_, axis) => walls.find((wall) => axisOf(wall) === axis));
    const flip = along.map((wall) => (wall === undefined ? 1 : -1));
    const pivot = along.map((wall) => (wall === undefined ? 0 : pivotOf(wall)));
    run.memory.set('images', { row: start + k, source, flip, pivot }, k);
  });
}
