/** Ticks and labels along one side of a frame whose top left corner is the origin. */
import { type Axis, ink, type Range } from './figure.ts';
import { fractionAlong, ticksOf, widestLabel } from './scale.ts';
import { element, fontSize, rounded, type Size, text, uprightText } from './svg.ts';

export interface DrawnAxis {
  svg: string;
  /** The room it takes beside the frame. */
  depth: number;
}

const majorTick = 5;
const minorTick = 2.5;
const labelGap = majorTick + 3;
const titleDepth = fontSize + 7;

export function drawBottomAxis(axis: Axis, range: Range, frame: Size): DrawnAxis {
  const fraction = fractionAlong(range, axis.log);
  const baseline = frame.height + labelGap + fontSize - 1;
  const centred = { 'text-anchor': 'middle' };
  let [strokes, labels] = ['', ''];
  for (const { value, label } of ticksOf(axis, range, frame.width, true)) {
    const x = rounded(fraction(value) * frame.width);
    strokes += `M${x} ${rounded(frame.height)}v${label ? majorTick : minorTick}`;
    if (label) labels += text(label, x, baseline, centred);
  }
  if (axis.label) labels += text(axis.label, frame.width / 2, baseline + titleDepth, centred);
  return {
    svg: element('path', { d: strokes, stroke: ink, 'stroke-width': 0.8 }) + labels,
    depth: labelGap + fontSize + 3 + (axis.label ? titleDepth : 0),
  };
}

export function drawSideAxis(
  axis: Axis,
  range: Range,
  frame: Size,
  side: 'left' | 'right',
): DrawnAxis {
  const fraction = fractionAlong(range, axis.log);
  const ticks = ticksOf(axis, range, frame.height, false);
  const [edge, outwards, anchor] = side === 'left' ? [0, -1, 'end'] : [frame.width, 1, 'start'];
  let [strokes, labels] = ['', ''];
  for (const { value, label } of ticks) {
    const y = rounded((1 - fraction(value)) * frame.height);
    strokes += `M${rounded(edge)} ${y}h${outwards * (label ? majorTick : minorTick)}`;
    if (label) labels += text(label, edge + outwards * labelGap, y + 4, { 'text-anchor': anchor });
  }
  const depth = labelGap + widestLabel(ticks) + (axis.label ? titleDepth : 0);
  const baseline = side === 'left' ? fontSize - 2 - depth : edge + depth - 3;
  if (axis.label) labels += uprightText(axis.label, baseline, frame.height / 2);
  return { svg: element('path', { d: strokes, stroke: ink, 'stroke-width': 0.8 }) + labels, depth };
}
