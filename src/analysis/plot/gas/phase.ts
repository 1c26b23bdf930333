/** A phase diagram: how the mass is spread over two fields. */
import { InputError } from '../../../core/errors.ts';
import type { Axis, Panel, Range } from '../figure.ts';
import { type Field, fieldOf } from './fields.ts';
import { withUnit } from './labels.ts';
import type { Snapshot } from './snapshot.ts';

export interface PhaseOptions {
  /** The horizontal field and the vertical one. */
  phase?: readonly string[];
  /** Along each axis. */
  bins?: number;
  /** For both axes. By default, those of fields that are positive by nature. */
  log?: boolean;
  window?: readonly Range[];
  /** Of the colours. */
  range?: Range;
  colours?: string;
}

export function phasePanel(snapshot: Snapshot, options: PhaseOptions): Panel {
  const { phase = [], bins = 100, window = [] } = options;
  const [x, y] = phase.map((name) => fieldOf(snapshot, name));
  const axisOf = ({ label, powers, isPositive }: Field, range?: Range): Axis => {
    const log = options.log ?? isPositive;
    if (log && range && range[0] <= 0) {
      throw new InputError(
        `The axis of ${label} is logarithmic, so --window must be above 0. Or give --no-log.`,
      );
    }
    return { label: withUnit(label, powers, snapshot.state.units), log, range };
  };
  const masses = Float64Array.from(snapshot.samples, ({ mass }) => mass);
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  return {
    x: axisOf(x, window[0]),
    y: axisOf(y, window[1]),
    equalAspect: false,
    map: {
      grid: { x: x.values, y: y.values, weights: masses.map((mass) => mass / total), bins },
      label: 'mass fraction in a bin',
      log: true,
      range: options.range,
      scheme: options.colours,
    },
  };
}
