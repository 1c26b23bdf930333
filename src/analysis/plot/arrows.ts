/** A vector field as arrows, and the key to their length. */
import { type Arrows, ink } from './figure.ts';
import type { Frame } from './frame.ts';
import { extent, formatNumber } from './scale.ts';
import { element, rounded, text } from './svg.ts';

export const lengthsOf = ({ u, v }: Arrows): Float64Array =>
  Float64Array.from(u, (_, k) => Math.hypot(u[k], v[k]));

/** Centred on (x, y), in pixels. The head shrinks with a short arrow. */
function arrowPath(x: number, y: number, dx: number, dy: number): string {
  const length = Math.hypot(dx, dy);
  if (!(length > 1)) return '';
  const head = Math.min(0.45, 5 / length);
  const point = (along: number, aside = 0): string =>
    `${rounded(x + along * dx - aside * dy)} ${rounded(y + along * dy + aside * dx)}`;
  const barb = (side: number): string => point(0.5 - head, 0.5 * side * head);
  return `M${point(-0.5)}L${point(0.5)}M${barb(1)}L${point(0.5)}L${barb(-1)}`;
}

/** Dark within light, so that it shows on any colour. */
function outlined(d: string): string {
  const line = { d, fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  return (
    element('path', { ...line, stroke: '#fff', 'stroke-width': 2.4, 'stroke-opacity': 0.8 }) +
    element('path', { ...line, stroke: ink, 'stroke-width': 1 })
  );
}

/** The key lies just above the frame's right corner. */
export function drawArrows(arrows: Arrows, frame: Frame): { field: string; key: string } {
  const { x, y, u, v, spacing, label = '', include = [] } = arrows;
  const [, longest] = extent([lengthsOf(arrows), include]) ?? [0, 0];
  const scale = (frame.toX(x[0] + spacing) - frame.toX(x[0])) / (longest || 1);
  const paths = Array.from(x, (_, k) =>
    arrowPath(frame.toX(x[k]), frame.toY(y[k]), scale * u[k], -scale * v[k]),
  );
  const example = Number(longest.toPrecision(2));
  const length = scale * example;
  const words = `${label} = ${formatNumber(example)}`;
  return {
    field: outlined(paths.join('')),
    key:
      outlined(arrowPath(frame.width - length / 2, -10, length, 0)) +
      text(words, frame.width - length - 6, -6, { 'text-anchor': 'end' }),
  };
}
