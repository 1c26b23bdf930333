/** The profiles of one snapshot or several in a panel, with the exact solution. */
import { ink, palette, type Panel, type Region, type Series } from '../figure.ts';
import { extent } from '../scale.ts';
import type { Field } from './fields.ts';
import { withUnit } from './labels.ts';
import { type Profile, profileOf, type ProfileOptions } from './profile.ts';
import type { Snapshot } from './snapshot.ts';

function exactSeries({ exactAt, field, range }: Profile, { log, logX }: ProfileOptions): Series[] {
  if (!exactAt) return [];
  // A solution may diverge or vanish, as Sedov's does at the centre, and must not dwarf the data.
  const [low, high] = extent([field.values], log) ?? [0, 0];
  const largest = 4 * Math.max(Math.abs(low), Math.abs(high)) || Infinity;
  const isInScale = (y: number): boolean => Math.abs(y) <= largest && !(log && y < low / 10);

  const [steps, [from, to]] = [1500, range];
  const x = Array.from({ length: steps + 1 }, (_, k) =>
    logX ? from * (to / from) ** (k / steps) : from + (k / steps) * (to - from),
  );
  const y = x.map(exactAt).map((value) => (isInScale(value) ? value : NaN));
  return [{ x, y, label: 'exact', colour: ink }];
}

/** One standard deviation about the means. On a logarithmic axis it ends below the least of them. */
function bandOf({ x, y, spread }: Profile, colour: string, isLog = false): Region[] {
  if (!spread) return [];
  const floor = isLog ? (extent([y], true)?.[0] ?? 0) / 2 : -Infinity;
  const edge = (side: number): Float64Array =>
    y.map((mean, k) => Math.max(floor, mean + side * spread[k]));
  return [{ x: [...x, ...x.toReversed()], y: [...edge(1), ...edge(-1).reverse()], colour }];
}

/** Each snapshot has the entry of `labels` at its own place. */
export function profilePanel(
  snapshots: readonly Snapshot[],
  labels: readonly string[],
  wanted: string | Field,
  options: ProfileOptions,
): Panel {
  const { window, bins, log, logX } = options;
  const profiles = snapshots.map((snapshot) => profileOf(snapshot, wanted, options));
  const colourOf = (k: number): string => palette[k % palette.length];
  const style = !bins ? 'scatter' : bins > 40 ? 'line' : 'line-markers';
  const [{ geometry, field, range }] = profiles;
  const { units } = snapshots[0].state;
  return {
    x: {
      label: withUnit(geometry.coordinateName, { length: 1 }, units),
      log: logX,
      range: window?.[0],
      include: range,
    },
    y: { label: withUnit(field.label, field.powers, units), log, range: options.range },
    regions: profiles.flatMap((profile, k) => bandOf(profile, colourOf(k), log)),
    series: [
      ...profiles.map(({ x, y }, k): Series => ({
        x,
        y,
        style,
        label: labels[k],
        colour: colourOf(k),
      })),
      ...profiles.flatMap((profile) => exactSeries(profile, options)),
    ],
  };
}
