/** The columns that Ivkovic's files share, extended to three dimensions. */
import type { Box, Dimension, Particles } from '../../core/state.ts';
import { axisNames } from '../../simulation/messages.ts';
import { whole, type ValueType } from '../../simulation/parameters/value-types.ts';
import { consecutiveIds } from '../../simulation/particles.ts';

export type Columns = Record<string, Float64Array>;

export const unitBox: Box = { origin: [0, 0, 0], size: [1, 1, 1] };

export const dimensionType = whole(1, 3) as ValueType<Dimension>;

export const positionNames = (dimension: Dimension): string[] => axisNames.slice(0, dimension);

export const velocityNames = (dimension: Dimension): string[] =>
  dimension === 1 ? ['u'] : positionNames(dimension).map((axis) => `u_${axis}`);

export const meshNames = (dimension: Dimension): string[] => [
  'rho',
  ...velocityNames(dimension),
  'p',
];

/** Three values for each row. */
function packed(columns: Columns, names: readonly string[]): Float64Array {
  const vectors = new Float64Array(3 * columns.p.length);
  names.forEach((name, axis) =>
    columns[name].forEach((value, row) => (vectors[3 * row + axis] = value)),
  );
  return vectors;
}

export const meshFields = (
  columns: Columns,
  dimension: Dimension,
): Record<'density' | 'velocity' | 'pressure', Float64Array> => ({
  density: columns.rho,
  velocity: packed(columns, velocityNames(dimension)),
  pressure: columns.p,
});

export const particlesFrom = (columns: Columns, dimension: Dimension): Particles => ({
  kind: 'particles',
  dimension,
  box: unitBox,
  time: 0,
  count: columns.m.length,
  id: consecutiveIds(columns.m.length),
  position: packed(columns, positionNames(dimension)),
  velocity: packed(columns, velocityNames(dimension)),
  mass: columns.m,
  pressure: columns.p,
});
