/** Words for snapshots: what they share is the title, and what tells them apart their labels. */
import { timeLabel } from './labels.ts';
import type { Snapshot } from './snapshot.ts';

type Trait = (snapshot: Snapshot) => string | undefined;

const fileName: Trait = ({ name }) => name.split(/[\\/]/).at(-1);
const origin: Trait = (snapshot) => snapshot.state.problem?.name ?? fileName(snapshot);
const time: Trait = ({ state }) => timeLabel(state.time, state.units);
const solver: Trait = ({ recorded }) => recorded?.solver;
const elements = ({ state }: Snapshot): string => (state.kind === 'mesh' ? 'cells' : 'particles');
const size: Trait = (snapshot) =>
  `${snapshot.samples.length.toLocaleString('en')} ${elements(snapshot)}`;

const setting =
  (key: 'riemann' | 'limiter' | 'kernel'): Trait =>
  ({ recorded }) =>
    recorded?.[key];

/** Worth naming only if nothing else differs, and tried in this order. */
const details = [setting('riemann'), setting('limiter'), setting('kernel'), fileName];

export function captionsOf(snapshots: readonly Snapshot[]): { title: string; labels: string[] } {
  const variety = (trait: Trait): number => new Set(snapshots.map(trait)).size;
  const joined =
    (traits: readonly Trait[]) =>
    (snapshot: Snapshot): string =>
      traits.flatMap((trait) => trait(snapshot) ?? []).join(', ');

  const title = joined([origin, solver, size, time].filter((trait) => variety(trait) === 1));
  // Particles come and go at open ends, so their number alone does not mark another run.
  const differing = [origin, solver, time].filter((trait) => variety(trait) > 1);
  const candidates = [[], [size], ...details.map((detail) => [detail])].map((more) =>
    joined([...differing, ...more]),
  );
  const label = candidates.find((candidate) => variety(candidate) === snapshots.length);
  const labels = snapshots.map((snapshot) => (label ? label(snapshot) : snapshot.name));
  return {
    title: title(snapshots[0]),
    labels: snapshots.length === 1 ? [elements(snapshots[0])] : labels,
  };
}
