/** The pictures and numbers that show the runs as they are now. */
import { mapPanel } from '../../analysis/plot/gas/map.ts';
import { profilePanel } from '../../analysis/plot/gas/profile-panel.ts';
import type { Snapshot } from '../../analysis/plot/gas/snapshot.ts';
import {
  type Axis,
  formatNumber,
  palette,
  type Panel,
  renderFigure,
} from '../../analysis/plot/index.ts';
import { onCommonRanges } from '../../analysis/plot/ranges.ts';
import { normFields } from '../../analysis/norms.ts';
import { norm } from '../../physics/vector.ts';
import type { Frame, Picture, Readout } from '../protocol.ts';
import type { Measurement, Run } from './run.ts';

type Pick = (measurement: Measurement) => number | undefined;

function pictureOf(panel: Panel, panelWidth: number, panelHeight: number): Picture {
  const subject = panel.map
    ? `Map of ${panel.map.label}`
    : `${panel.y?.label} against ${panel.x?.label}`;
  return {
    svg: renderFigure({ panels: [panel], panelWidth, panelHeight }),
    description: panel.title ? `${subject}: ${panel.title}` : subject,
  };
}

/** A map for each solver in 2D and 3D; then a profile for each, where one says something. */
function fieldPictures(snapshots: readonly Snapshot[], field: string): Picture[] {
  const [{ state, reference }] = snapshots;
  const forEach = (draw: (snapshot: Snapshot, k: number) => Panel): readonly Panel[] =>
    onCommonRanges(
      snapshots.map((snapshot, k) => ({
        ...draw(snapshot, k),
        title: `${snapshot.name}, t = ${formatNumber(snapshot.state.time)}`,
      })),
    );
  const hasMaps = state.dimension > 1;
  const maps = hasMaps ? forEach((snapshot) => mapPanel(snapshot, field, { pixels: 380 })) : [];
  const profiles =
    !hasMaps || snapshots.length === 1 || typeof reference?.solution === 'object'
      ? forEach((snapshot, k) => {
          const panel = profilePanel([snapshot], [snapshot.name], field, {});
          const [data, ...exact] = panel.series!;
          return { ...panel, legend: 'above', series: [{ ...data, colour: palette[k] }, ...exact] };
        })
      : [];
  const isWide = maps.length + profiles.length === 1;
  return [...maps, ...profiles].map((panel) =>
    pictureOf(panel, isWide ? 660 : 370, isWide ? 290 : 290),
  );
}

function historyPictures(runs: readonly Run[], field: string): Picture[] {
  const panelOf = (y: Axis, curves: Record<string, Pick>): Panel => ({
    x: { label: 'time', include: [0, runs[0].simulation.parameters.tmax] },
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

export function frameOf(runs: readonly Run[], field: string): Frame {
  const snapshots = runs.map((run) => run.look());
  return {
    type: 'frame',
    progress: Math.min(...runs.map(({ progress }) => progress)),
    isFinished: runs.every(({ isFinished }) => isFinished),
    fields: fieldPictures(snapshots, field),
    history: historyPictures(runs, field),
    readouts: readoutsOf(runs, snapshots),
  };
}
