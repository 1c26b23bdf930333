/** Names of quantities with their units, for axes and titles. */
import type { Powers, Units } from '../../../core/state.ts';
import { physicalTime, timePowers, unitText } from '../../../simulation/units/names.ts';
import { formatNumber } from '../scale.ts';

/** The numbers stay the file's own, so that they match `--range`, `--window` and the parameters. */
export function withUnit(
  label: string,
  powers: Powers | undefined,
  units: Units | undefined,
): string {
  const unit = powers && units && unitText(units, powers);
  return unit ? `${label} [${unit}]` : label;
}

/** Such as `t = 0.5 (0.4889 Myr)`, or `t = 0.5 s`. */
export function timeLabel(time: number, units: Units | undefined): string {
  const plain = `t = ${formatNumber(time)}`;
  if (!units || time === 0) return plain;
  const unit = unitText(units, timePowers);
  return /^\d/.test(unit) ? `${plain} (${physicalTime(time, units)})` : `${plain} ${unit}`;
}
