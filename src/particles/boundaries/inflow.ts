/**
 * Sheets of held particles wait outside an inflow end and drift in; each is set free as it enters.
 * They lie deep enough that those which free particles feel have neighbours all round.
 */
import { vector, type Vector } from '../../physics/vector.ts';
import { cornersOf } from '../base/frame.ts';
import type { Model } from '../base/model.ts';
import type { Module, Run } from '../base/module.ts';
import { roles } from '../base/particle.ts';
import { densityUnit, timeUnit } from '../fields/units.ts';
import { axisOf, endsOfKind, outwardAt } from './ends.ts';

/** In support radii: sheets are added when the layer is thinner than the first, up to the second. */
const [leastDepth, fullDepth] = [3, 5];

interface Inlet {
  support: number;
  /** How far outside the end a sheet is now. */
  depthOf(sheet: number): number;
  positionsIn(sheet: number): Vector[];
  velocity: Vector;
}

function inletAt({ frame, model, settings, time }: Run, end: number, mass: number): Inlet {
  const { dimension } = model;
  const [normal, outward] = [axisOf(end), outwardAt(end)];
  const { low, high } = cornersOf(frame);
  const volume = mass / (settings.inflow!.density / densityUnit(frame));
  const spacing = volume ** (1 / dimension);
  const counts = low.map((x, k) =>
    k === normal ? 1 : Math.max(1, Math.round((high[k] - x) / spacing)),
  );
  const widths = low.map((x, k) => (k === normal ? 1 : (high[k] - x) / counts[k]));
  const gap = volume / widths.reduce((area, width) => area * width);
  const speed = settings.inflow!.speed / frame.speed;
  const travel =
    model.motion === 'fixed' ? 0 : (speed * (time - frame.startTime)) / timeUnit(frame);
  const depthOf = (sheet: number): number => (sheet + 0.5) * gap - travel;
  const coordinates = (sheet: number, k: number): number[] =>
    k === normal
      ? [(outward < 0 ? low[k] : high[k]) + outward * depthOf(sheet)]
      : Array.from({ length: counts[k] }, (_, n) => low[k] + (n + 0.5) * widths[k]);
  return {
    depthOf,
    support: model.smoothing.supportRatio * model.eta * spacing,
    velocity: vector(dimension, (k) => (k === normal ? -outward * speed : 0)),
    positionsIn: (sheet) =>
      counts.reduce<Vector[]>(
        (points, _, k) =>
          points.flatMap((point) => coordinates(sheet, k).map((x) => [...point, x])),
        [[]],
      ),
  };
}

/** New particles get the mass of the one that starts nearest to their end. */
function massNearest(run: Run, end: number): number {
  const { position, mass } = run.particles.start;
  let best = [-Infinity, 0];
  for (let row = 0; row < run.count; row++) {
    const nearness = outwardAt(end) * position[axisOf(end)].at(row);
    if (nearness > best[0]) best = [nearness, mass.at(row)];
  }
  const [nearest] = run.maxOverRanks([best[0]]);
  return run.maxOverRanks([best[0] === nearest ? best[1] : 0])[0];
}

export function inflow(model: Model): Module {
  const ends = endsOfKind(model, 'inflow');
  /** For each end: the mass of its particles, and the sheets of them made so far. */
  const state = { mass: [0, 0, 0, 0, 0, 0], sheets: [0, 0, 0, 0, 0, 0] };

  const isThin = (run: Run): boolean =>
    ends.some((end) => {
      const { depthOf, support } = inletAt(run, end, state.mass[end]);
      return depthOf(state.sheets[end]) < leastDepth * support;
    });

  /** As of the end of the last step. The first rank takes the new particles. */
  function topUp(run: Run, end: number): void {
    const { depthOf, support, positionsIn, velocity } = inletAt(run, end, state.mass[end]);
    let positions: Vector[] = [];
    while (depthOf(state.sheets[end]) < fullDepth * support) {
      positions = positions.concat(positionsIn(state.sheets[end]++));
    }
    const start = run.append(run.ranks.rank === 0 ? positions.length : 0);
    const { particles, count } = run;
    for (const module of run.modules) module.initialise?.(run, start, count);
    velocity.forEach((v, k) => {
      particles.start.position[k].fill(start, count, (row) => positions[row - start][k]);
      particles.start.velocity[k].fill(start, count, v);
    });
    particles.start.mass.fill(start, count, state.mass[end]);
    particles.support.fill(start, count, support);
    particles.role.fill(start, count, roles.inflowing);
    for (const module of run.modules) module.fillInflow?.(run, start, count);
    run.enrol(start);
  }

  return {
    state: { inflow: state },
    load(run) {
      for (const end of ends) state.mass[end] = massNearest(run, end);
    },
    needsRebuild: isThin,
    createAndRemove(run) {
      if (isThin(run)) for (const end of ends) topUp(run, end);
    },
  };
}
