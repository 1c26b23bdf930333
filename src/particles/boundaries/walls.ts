/** Reflecting walls. Beyond each lie the mirror images of the particles near it. */
import { narrow } from '../../physics/precision.ts';
import { conservedRatesOf } from '../base/conserved.ts';
import type { Model } from '../base/model.ts';
import type { Module, Run } from '../base/module.ts';
import { roles, scatterRadius } from '../base/particle.ts';
import { int, raise } from '../base/tables.ts';
import { scalarField, sharing } from '../fields/field.ts';
import { addTo, times } from '../fields/quantities.ts';
import { penetrationOf } from '../time/criteria.ts';
import { driftOf } from '../time/kick-drift.ts';
import { axisOf, depthAt, endsOfKind, outwardAt } from './ends.ts';
import { addImages, type Walls } from './images.ts';
import { imageFields, imagesPerTask, mirrorPasses } from './mirror.ts';

/** In support radii at the wall: how deep its images must go at least. */
const leastDepth = 1.2;

export function reflectingWalls(model: Model): Module {
  const walls = endsOfKind(model, 'reflective');
  const state: Walls = { imageCount: 0, support: [0, 0, 0, 0, 0, 0], depth: [0, 0, 0, 0, 0, 0] };
  const supportAt = (wall: number): string => `supportAtWall${wall}`;

  function overImages(run: Run, pass: string): void {
    run.control<Walls>({ imageCount: state.imageCount });
    run.engine.run(pass, Math.ceil(state.imageCount / imagesPerTask));
  }

  return {
    fields: { scatterRadius },
    tallies: Object.fromEntries(walls.map((wall) => [supportAt(wall), scalarField()])),
    extensions: { control: { imageCount: int } },
    tables: {
      images: { fields: sharing({ cached: true }, imageFields), rows: () => state.imageCount },
    },
    state: { walls: state },
    passes: mirrorPasses,

    /** Turns back a particle that has gone through. */
    constrain(end, { control }) {
      const axes = end.position.map((x, k) => {
        const [isLowWall, isHighWall] = [2 * k, 2 * k + 1].map((each) => walls.includes(each));
        if (isLowWall && x < control.low[k]) return { x: 2 * control.low[k] - x, sign: -1 };
        if (isHighWall && x > control.high[k]) return { x: 2 * control.high[k] - x, sign: -1 };
        return { x, sign: 1 };
      });
      const velocity = end.velocity.map((v, k) => axes[k].sign * v);
      return { ...end, position: axes.map(({ x }) => x), velocity };
    },

    /** A wall takes up momentum. Any mass or energy that passes it is an error, and must show. */
    watchPair(i, j, { toI, toJ }, weight, tally, context) {
      if (i.role !== roles.image && j.role !== roles.image) return;
      const { momentum } =
        j.role === roles.image
          ? conservedRatesOf(context, i, toI)
          : conservedRatesOf(context, j, toJ);
      if (momentum) addTo(tally[context.schedule.account], times(weight, { momentum }));
    },

    /** A wall gets images once a kernel touches it, which must happen before the particle is upon it. */
    stepLimit(i, position, _, context) {
      const frequencies = walls.map((wall) => {
        const gap = narrow(depthAt(wall, position[axisOf(wall)], context.control)) - i.support;
        const speed = outwardAt(wall) * driftOf(context, i, i.velocity)[axisOf(wall)];
        return speed / (Math.max(0, gap) + 0.5 * penetrationOf(context, i));
      });
      return 1 / Math.max(0, ...frequencies);
    },

    endStep(i, { tally }, { control }) {
      for (const wall of walls) {
        const touches = depthAt(wall, i.start.position[axisOf(wall)], control) < i.support;
        raise(tally as never, supportAt(wall), touches ? i.support : 0);
      }
    },

    afterStep({ tallies }) {
      const columns = tallies.of<Record<string, number>>();
      tallies.maxima(walls.map((wall) => columns[supportAt(wall)])).forEach((H, n) => {
        state.support[walls[n]] = Math.max(state.support[walls[n]], H);
      });
    },
    needsRebuild: (_, __, travel) =>
      state.support.some((H, wall) => H > 0 && leastDepth * H + travel > state.depth[wall]),
    addGhosts(run) {
      addImages(run, state);
      overImages(run, 'placeGhosts');
    },
    renumber({ memory }, newRows) {
      for (const column of ['row', 'source'].map((name) => memory.column('images', name))) {
        column.fill(0, state.imageCount, (k) => newRows[column.at(k)]);
      }
    },
    refreshGhosts(run, passes) {
      if (passes.includes('predict')) overImages(run, 'placeGhosts');
      overImages(run, 'mirrorGhosts');
    },
    checkGhosts(run) {
      overImages(run, 'checkGhosts');
      return false;
    },
  };
}
