/** The pictures and numbers that show the runs as they are now. */
import { mapPanel } from '../../analysis/plot/gas/map.ts';
import { profilePanel } from '../../analysis/plot/gas/profile-panel.ts';
import type { Snapshot } from '../../analysis/plot/gas/snapshot.ts';
import {
  type Axis,
  formatNumber,
  palette,
  type Panel,
  type Range,
} from '../../analysis/plot/index.ts';
import { onCommonRanges } from '../../analysis/plot/ranges.ts';
import { drawFigure } from '../../analysis/plot/render.ts';
import { normFields } from '../../analysis/norms.ts';
import type { Box } from '../../core/state.ts';
import { norm } from '../../physics/vector.ts';
import type { Display, Frame, Picture, Readout, Zoom } from '../protocol.ts';
import type { Measurement, Run } from './run.ts';

type Pick = (measurement: Measurement) => number | undefined;

function pictureOf(
  panel: Panel,
  panelWidth: number,
  panelHeight: number,
  followsZoom = false,
): Picture {
  const scale = (panel.map ?? panel.y)?.log ? ', on a log scale' : '';
  const subject = panel.map
    ? `${'dotX' in panel.map.grid ? 'Particles coloured by' : 'Map of'} ${panel.map.label}${scale}`
    : `${panel.y?.label} against ${panel.x?.label}${scale}`;
  const { svg, frames } = drawFigure({ panels: [panel], panelWidth, panelHeight });
  return {
    svg,
    description: panel.title ? `${subject}: ${panel.title}` : subject,
    dataArea: followsZoom ? frames[0] : undefined,
  };
}

/** Without a zoom, a picture chooses its own, which may hold gas that has left the box. */
function windowOf({ origin, size }: Box, { factor, centre }: Zoom): Range[] | undefined {
  if (factor === 1) return undefined;
  return centre.map((share, axis) => {
    const edge = (side: number): number =>
      origin[axis] + size[axis] * (share + side / (2 * factor));
    return [edge(-1), edge(1)];
  });
}

/** A map for each solver in 2D and 3D; then a profile for each, where one says something. */
function fieldPictures(snapshots: readonly Snapshot[], display: Display): Picture[] {
  const [{ state, reference }] = snapshots;
  const { field, log } = display;
  const forEach = (draw: (snapshot: Snapshot, k: number) => Panel): readonly Panel[] =>
    onCommonRanges(
      snapshots.map((snapshot, k) => ({
        ...draw(snapshot, k),
        title: `${snapshot.name}, t = ${formatNumber(snapshot.state.time)}`,
      })),
    );
  const hasMaps = state.dimension > 1;
  const hasProfiles = !hasMaps || typeof reference?.solution === 'object';
  const isAlone = snapshots.length === 1 && hasMaps !== hasProfiles;
  const [width, height] = isAlone ? [660, hasMaps ? 480 : 290] : [370, 290];
  const window = windowOf(state.box, display.zoom);

  const mapOf = (snapshot: Snapshot): Panel =>
    mapPanel(snapshot, field, {
      pixels: isAlone ? 480 : 380,
      log,
      window,
      dots: display.dots && snapshot.state.kind === 'particles',
      arrows: display.arrows ? 20 : undefined,
    });
  const profileOf = (snapshot: Snapshot, k: number): Panel => {
    const options = { log, window: hasMaps ? undefined : window };
    const panel = profilePanel([snapshot], [snapshot.name], field, options);
    const [data, ...exact] = panel.series!;
    return { ...panel, legend: 'above', series: [{ ...data, colour: palette[k] }, ...exact] };
  };
  return [
    ...(hasMaps ? forEach(mapOf) : []).map((panel) => pictureOf(panel, width, height, true)),
    ...(hasProfiles ? forEach(profileOf) : []).map((panel) =>
      pictureOf(panel, width, height, !hasMaps),
    ),
  ];
}

function historyPictures(runs: readonly Run[], field: string): Picture[] {
  const panelOf = (y: Axis, curves: Record<string, Pick>): Panel => ({
    x: { label: 'time', include: [runs[0].simulation.history.startTime, runs[0].endTime] },
    y,
    legend: 'above',
    series: runs.flatMap(({ measurements, recipe }, k) =>
      Object.entries(curves).map(([name, pick], order) => ({
        x: measurements.map(({ time }) => time),
        y: measurements.map((measurement) => pick(measurement) ?? NaN),
        style: (['line', 'dashed', 'dotted'] as const)[order],
        label: name === '' ? recipe.solver : k === 0 ? name : undefined,
        colour: palette[k],
      })),
    ),
  });
  const judged = normFields.find((name) => name === field) ?? 'density';
  const hasErrors = runs.some(({ measurements }) => measurements.some(({ l1 }) => l1));
  const error = panelOf(
    { label: `L1 error in ${judged}`, include: [0] },
    { '': (m) => m.l1?.[judged] },
  );
  const energy = panelOf(
    { label: 'energy', include: [0] },
    {
      total: ({ totals }) => totals.energy,
      kinetic: ({ totals }) => totals.kinetic,
      thermal: ({ totals }) => totals.thermal,
    },
  );
  const drift = panelOf(
    { label: 'relative drift', log: true, range: [1e-17, 1] },
    {
      energy: ({ drift }) => drift.energy,
      momentum: ({ drift }) => drift.momentum,
      mass: ({ drift }) => drift.mass,
    },
  );
  return [...(hasErrors ? [error] : []), energy, drift].map((panel) => pictureOf(panel, 290, 170));
}

function readoutsOf(runs: readonly Run[], snapshots: readonly Snapshot[]): Readout[] {
  const row = (
    name: string,
    pick: (now: Measurement, k: number) => number | undefined,
  ): Readout => ({
    name,
    values: runs.map(({ measurements }, k) => pick(measurements.at(-1)!, k)),
  });
  return [
    row('Time', ({ time }) => time),
    row('Steps', (_, k) => runs[k].simulation.steps),
    row('Particles or cells', (_, k) => snapshots[k].samples.length),
    ...normFields.map((name) => row(`L1 error in ${name}`, ({ l1 }) => l1?.[name])),
    row('Mass', ({ totals }) => totals.mass),
    row('Momentum', ({ totals }) => norm(totals.momentum)),
    row('Energy', ({ totals }) => totals.energy),
    row('Energy drift', ({ drift }) => drift.energy),
    row('Updates a second', (_, k) => {
      const { updates, stepSeconds } = runs[k].simulation.history;
      return stepSeconds > 0 ? Math.round(updates / stepSeconds) : undefined;
    }),
  ];
}

export function frameOf(runs: readonly Run[], display: Display): Frame {
  const snapshots = runs.map((run) => run.look());
  return {
    type: 'frame',
    progress: Math.min(...runs.map(({ progress }) => progress)),
    isFinished: runs.every(({ isFinished }) => isFinished),
    fields: fieldPictures(snapshots, display),
    history: historyPictures(runs, display.field),
    readouts: readoutsOf(runs, snapshots),
  };
}
