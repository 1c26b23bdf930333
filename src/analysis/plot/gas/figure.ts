/** Chooses between profiles, maps and phase diagrams for some snapshots, and arranges them. */
import { InputError } from '../../../core/errors.ts';
import type { Warn } from '../../../simulation/messages.ts';
import { unitsDiffer } from '../../../simulation/units/convert.ts';
import type { Figure, Panel } from '../figure.ts';
import { onCommonRanges } from '../ranges.ts';
import { captionsOf } from './captions.ts';
import { type MapOptions, mapPanel } from './map.ts';
import { type PhaseOptions, phasePanel } from './phase.ts';
import { profilePanel } from './profile-panel.ts';
import { type ProfileOptions, usualProfileFields } from './profile.ts';
import type { Snapshot } from './snapshot.ts';

export interface GasFigureOptions extends MapOptions, ProfileOptions, PhaseOptions {
  fields?: readonly string[];
  title?: string;
  labels?: readonly string[];
  warn?: Warn;
}

function wantsProfile(snapshots: readonly Snapshot[], options: GasFigureOptions): boolean {
  if (options.phase) return false;
  if (options.profile || options.centre || options.bins || options.logX) return true;
  const line = snapshots.find(({ state }) => state.dimension === 1);
  if (line && (options.slice || options.project !== undefined)) {
    throw new InputError(`${line.name} is 1D, and only 3D gas is sliced or projected.`);
  }
  if (line && options.arrows) {
    throw new InputError(`${line.name} is 1D, and arrows are drawn only on a map.`);
  }
  return line !== undefined;
}

/** Snapshots share axes and colour scales, which can then name no unit. */
function withSharedUnits(snapshots: readonly Snapshot[], warn?: Warn): readonly Snapshot[] {
  const stated = snapshots.filter(({ state }) => state.units);
  const other = stated.find(({ state }) => unitsDiffer(state.units!, stated[0].state.units!));
  if (!other) return snapshots;
  warn?.(
    `${stated[0].name} and ${other.name} are in different units, and their numbers are drawn as they stand. ` +
      'To convert them, set the three unit_ keys and convert_units.',
  );
  return snapshots.map((each) => ({ ...each, state: { ...each.state, units: undefined } }));
}

/** Profiles overlay the snapshots in a panel for each field; maps take a panel for each pair. */
export function gasFigure(given: readonly Snapshot[], options: GasFigureOptions = {}): Figure {
  const snapshots = withSharedUnits(given, options.warn);
  const captions = captionsOf(snapshots);
  const title = options.title ?? captions.title;
  const labels = captions.labels.map((label, k) => options.labels?.[k] ?? label);

  if (wantsProfile(snapshots, options)) {
    const { fields = usualProfileFields } = options;
    const panels = fields.map((field) => profilePanel(snapshots, labels, field, options));
    const caveat = snapshots.flatMap(({ reference }) => reference?.caveats ?? []).at(0);
    if (caveat && options.exact !== false) options.warn?.(`No exact solution is drawn. ${caveat}`);
    return { title, panels };
  }
  const isAlone = snapshots.length === 1;
  const sideBySide = (draw: (snapshot: Snapshot) => Panel): readonly Panel[] =>
    onCommonRanges(
      snapshots.map((snapshot, k) => ({
        ...draw(snapshot),
        title: isAlone ? options.labels?.[0] : labels[k],
      })),
    );
  if (options.phase) return { title, panels: sideBySide((each) => phasePanel(each, options)) };
  const { fields = ['density'] } = options;
  const panels = fields.flatMap((field) => sideBySide((each) => mapPanel(each, field, options)));
  return { title, panels, columns: fields.length > 1 && !isAlone ? snapshots.length : undefined };
}
