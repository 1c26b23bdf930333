/** Chooses the particles that get an image in a wall, and makes rows for the images. */
import { endsOfKind } from './ends.ts';
import { cornersOf } from '../host/frame.ts';
import type { Run } from '../host/run.ts';
import { roles } from '../particle.ts';
import { unitsPerPeriod } from '../space.ts';

/** In support radii at the wall: how deep ghosts go when made, and how deep they must go at least. */
const [bandDepth, leastDepth] = [1.7, 1.2];

const wallsOf = ({ model }: Run): number[] => endsOfKind(model, 'reflective');

/** Whether a particle without an image may by now need one. */
export const needsGhosts = ({ ledger }: Run, travel: number): boolean =>
  ledger.wallReach.some(
    (reach, wall) => reach > 0 && leastDepth * reach + travel > ledger.bands[wall],
  );

interface Image {
  source: number;
  walls: number[];
}

/** Each particle near walls has an image in each of them, and images of images in corners. */
function findImages(run: Run, wallSite: (wall: number) => number): Image[] {
  const { rows, ledger } = run;
  const walls = wallsOf(run);
  const quantum = run.controlValue('quantum');
  const [support, role] = [rows.reader('support'), rows.reader('role')];
  const depthAt = walls.map((wall) => {
    const [site, at] = [rows.reader('site', wall >> 1), wallSite(wall)];
    return (row: number): number =>
      (wall & 1 ? at - site(row) : site(row) - at) * quantum[wall >> 1];
  });

  const reaches = depthAt.map((depth) => {
    let reach = 0;
    for (let row = 0; row < ledger.count; row++) {
      if (role(row) < roles.ghost && depth(row) < support(row))
        reach = Math.max(reach, support(row));
    }
    return reach;
  });
  run.maxOverRanks(reaches).forEach((reach, n) => {
    [ledger.wallReach[walls[n]], ledger.bands[walls[n]]] = [reach, bandDepth * reach];
  });

  const images: Image[] = [];
  for (let source = 0; source < ledger.count; source++) {
    let combinations: number[][] | undefined;
    walls.forEach((wall, n) => {
      if (depthAt[n](source) >= ledger.bands[wall]) return;
      combinations ??= [[]];
      const free = combinations.filter((others) => !others.includes(wall ^ 1));
      combinations.push(...free.map((others) => [...others, wall]));
    });
    for (const each of combinations?.slice(1) ?? []) images.push({ source, walls: each });
  }
  return images;
}

export function addGhosts(run: Run): void {
  if (wallsOf(run).length === 0) return;
  const { model, rows, ledger, memory } = run;
  const corners = cornersOf(run.frame);
  const [centre, period] = [run.controlValue('centre'), run.controlValue('period')];
  const wallSite = (wall: number): number => {
    const axis = wall >> 1;
    const x = wall & 1 ? corners.high[axis] : corners.low[axis];
    return ((x - centre[axis]) / period[axis]) * unitsPerPeriod(model.precision);
  };
  const images = findImages(run, wallSite);

  const start = ledger.count;
  run.setCount(start + images.length, images.length);
  rows.copy(
    images.map(({ source }) => source),
    start,
    run.room,
  );
  rows.fill('role', 0, start, ledger.count, () => roles.ghost);
  images.forEach(({ source, walls }, k) => {
    const along = centre.map((_, axis) => walls.find((wall) => wall >> 1 === axis));
    const pivot = (wall: number): number =>
      model.precision === 'mixed' ? Math.round(2 * wallSite(wall)) : 2 * wallSite(wall);
    const ghost = {
      ...{ row: start + k, source },
      flip: along.map((wall) => (wall === undefined ? 1 : -1)),
      pivot: along.map((wall) => (wall === undefined ? 0 : pivot(wall))),
    };
    memory.set('ghosts', ghost, k);
  });
}
