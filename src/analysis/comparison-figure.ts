/** Density, velocity, pressure and internal energy over the exact solution. */
import type { Powers, Triple } from '../core/state.ts';
import { powersOfFields } from '../simulation/units/convert.ts';
import { withUnit } from './plot/gas/labels.ts';
import type { Primitive } from '../problems/problem.ts';
import { specificEnergy } from '../problems/solutions/samples.ts';
import { largestOf } from '../problems/solutions/statistics.ts';
import type { Reference } from './compare.ts';
import { formatNumber, ink, palette, type Figure, type Panel, type Series } from './plot/index.ts';

type Quantity = (gas: Primitive, position: Triple) => number;

const exactPoints = 2000;

/** The panels by field. `label` names the data in the legend. */
export function comparisonPanels(reference: Reference, label: string): Record<string, Panel> {
  const { samples, geometry, solution, gamma } = reference;
  const { units, dimension } = reference.state;
  const powersOf = powersOfFields(dimension);
  const coordinates = samples.map(({ position }) => geometry.coordinate(position));
  const [low, high] = [-1, 1].map(
    (sign) => sign * largestOf(samples, ({ position }) => sign * geometry.coordinate(position)),
  );
  const xs = Array.from(
    { length: exactPoints + 1 },
    (_, i) => low + ((high - low) * i) / exactPoints,
  );

  function exactSeries(quantity: Quantity): Series[] {
    if (typeof solution === 'string') return [];
    const y = xs.map((x) => {
      const position = geometry.pointAt(x);
      const gas = solution.gasAt(position);
      return gas ? quantity(gas, position) : NaN;
    });
    return [{ x: xs, y, label: 'exact', colour: ink }];
  }

  const panel = (name: string, powers: Powers, quantity: Quantity): Panel => ({
    x: { label: withUnit(geometry.coordinateName, { length: 1 }, units) },
    y: { label: withUnit(name, powers, units) },
    series: [
      {
        x: coordinates,
        y: samples.map((sample) => quantity(sample, sample.position)),
        style: 'scatter',
        label,
        colour: palette[0],
      },
      ...exactSeries(quantity),
    ],
  });
  // What only gas has is left blank in a vacuum.
  const inGas =
    (quantity: Quantity): Quantity =>
    (gas, at) =>
      gas.density > 0 ? quantity(gas, at) : NaN;
  return {
    density: panel('density', powersOf.density, (gas) => gas.density),
    velocity: panel(
      geometry.velocityName,
      powersOf.velocity,
      inGas((gas, at) => geometry.component(at, gas.velocity)),
    ),
    pressure: panel('pressure', powersOf.pressure, (gas) => gas.pressure),
    internalEnergy: panel(
      'internal energy',
      powersOf.internalEnergy,
      inGas((gas) => specificEnergy(gas, gamma)),
    ),
  };
}

export function comparisonFigure(reference: Reference, label: string): Figure {
  const { problem, state, samples } = reference;
  const elements = `${samples.length.toLocaleString('en')} ${state.kind === 'mesh' ? 'cells' : 'particles'}`;
  return {
    title: `${problem}, ${state.dimension}D, ${elements}, t = ${formatNumber(state.time)}`,
    panels: Object.values(comparisonPanels(reference, label)),
  };
}
