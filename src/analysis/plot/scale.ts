/** From values to pixels along one axis: its range, its ticks and their labels. */
import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Range } from './figure.ts';
import { textWidth } from './svg.ts';

export interface Tick {
  value: number;
  /** Absent on a minor tick. */
  label?: string;
}

/** The least and the greatest value that the axis can show, or undefined if there is none. */
export function extent(arrays: readonly ArrayLike<number>[], log = false): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : undefined;
}

/**
 * The axis's own range, or that of the data plus the share `margin` of it at both ends. Relative
 * differences below `noise` are taken for round-off, and not spread over the whole axis.
 */
export function rangeOf(
  axis: Axis,
  data: readonly ArrayLike<number>[],
  margin: number,
  noise = 1e-12,
): Range {
  if (axis.range && axis.range[0] !== axis.range[1]) return axis.range;
  const covered = [...data, axis.include ?? []];
  const [low, high] = extent(covered, axis.log) ?? (axis.log ? [1, 10] : [0, 1]);
  const isConstant = high - low <= noise * Math.abs(high);
  if (axis.log) {
    const factor = isConstant ? 2 : (high / low) ** margin;
    return [low / factor, high * factor];
  }
  const padding = isConstant ? 0.1 * Math.abs(high) || 1 : margin * (high - low);
  return [low - padding, high + padding];
}

/** Maps `range` onto [0, 1]. */
export function fractionAlong([low, high]: Range, log = false): (value: number) => number {
  if (!log) return (value) => (value - low) / (high - low);
  const span = Math.log(high / low);
  return (value) => (value > 0 ? Math.log(value / low) / span : NaN);
}

function superscript(exponent: number): string {
  return String(exponent).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻');
}

function scientific(value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const power = `10${superscript(Number(exponent))}`;
  return `${Number(mantissa)}×${power}`.replace(/^(-?)1×/, '$1').replace('-', '−');
}

/** A number as a paper prints it: 0.25, −3, 1.5×10⁻⁷. */
export function formatNumber(value: number, digits = 4): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  if (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e5) return scientific(value, digits);
  return String(Number(value.toPrecision(digits))).replace('-', '−');
}

function linearTicks(range: Range, count: number): Tick[] {
  const scale = scaleLinear(range, [0, 1]);
  const major = scale.ticks(count);
  if (major.length < 2) return linearTicks(range, count + 1);
  const step = Math.abs(major[1] - major[0]);
  const largest = Math.max(...major.map(Math.abs));
  const isPlain = largest >= 1e-3 && largest < 1e5;
  const plain = scale.tickFormat(count, 'f');
  const label = (value: number): string =>
    isPlain ? plain(value) : value === 0 ? '0' : scientific(value, 14);

  const parts = step.toExponential(0).startsWith('2') ? 4 : 5;
  const first = Math.min(...major) - step;
  const minor = Array.from({ length: (major.length + 1) * parts }, (_, k) => ({
    value: first + (k * step) / parts,
  }));
  return [...major.map((value) => ({ value, label: label(value) })), ...minor];
}

function logTicks(range: Range, count: number): Tick[] {
  const decades = Math.abs(Math.log10(range[1] / range[0]));
  if (decades < 0.8) return linearTicks(range, count).filter(({ value }) => value > 0);
  const stride = Math.ceil(decades / (count + 2));
  return scaleLog(range, [0, 1])
    .ticks(Math.max(10, Math.ceil(decades) + 1))
    .filter((value) => decades < 7 || value.toExponential(0).startsWith('1'))
    .map((value) => {
      const [digit, exponent] = value.toExponential(0).split('e').map(Number);
      if (decades < 2) {
        return [1, 2, 5].includes(digit) ? { value, label: formatNumber(value) } : { value };
      }
      const isLabelled = digit === 1 && exponent % stride === 0;
      return isLabelled ? { value, label: scientific(value, 1) } : { value };
    });
}

export function widestLabel(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label ?? '')));
}

/** Ticks within `range` for an axis of `pixels`, few enough that their labels do not touch. */
export function ticksOf(axis: Axis, range: Range, pixels: number, isHorizontal: boolean): Tick[] {
  const fraction = fractionAlong(range, axis.log);
  const isInside = ({ value }: Tick): boolean => Math.abs(fraction(value) - 0.5) < 0.5 + 1e-9;
  if (axis.ticks) {
    return axis.ticks.map((value) => ({ value, label: formatNumber(value, 6) })).filter(isInside);
  }
  for (let count = Math.max(2, Math.round(pixels / (isHorizontal ? 65 : 50))); ; count--) {
    const ticks = (axis.log ? logTicks : linearTicks)(range, count).filter(isInside);
    const places = ticks.filter(({ label }) => label).map(({ value }) => fraction(value) * pixels);
    const spacing = Math.min(...places.slice(1).map((place, k) => Math.abs(place - places[k])));
    if (!isHorizontal || count === 1 || spacing > widestLabel(ticks) + 10) return ticks;
  }
}
