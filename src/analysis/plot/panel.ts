/** One panel: its data in a frame, with the axes, title, colour bar and legend around it. */
import { drawArrows } from './arrows.ts';
import { drawBottomAxis, drawSideAxis } from './axis.ts';
import { drawColourBar, drawMap, mapIn } from './colour-map.ts';
import { type Panel, palette, type Region, type Series } from './figure.ts';
import { type Frame, frameOf } from './frame.ts';
import { drawLegendBox, drawLegendRows, legendEntries } from './legend.ts';
import { drawMark, type Mark } from './marks.ts';
import { element, heading, outline, shifted, type Size, text } from './svg.ts';

/** The origin of `svg` is the frame's top left corner; the numbers say how far it reaches. */
export interface DrawnPanel {
  svg: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
  legend: Mark[];
  frame: Size;
}

export interface PanelContext {
  room: Size;
  /** The labels that take their colours from the palette, in its order. */
  labels: readonly string[];
  hasOwnLegend: boolean;
}

function marksOf(panel: Panel, frame: Frame, labels: readonly string[]): Mark[] {
  const place = (data: Series | Region, k: number, style: Mark['style']): Mark => {
    const ordinal = labels.includes(data.label ?? '') ? labels.indexOf(data.label ?? '') : k;
    const [x, y] = [
      new Float64Array(data.x).map(frame.toX),
      new Float64Array(data.y).map(frame.toY),
    ];
    const colour = data.colour ?? palette[ordinal % palette.length];
    return { x, y, style, colour, ordinal, label: data.label };
  };
  return [
    ...(panel.regions ?? []).map((region, k) => place(region, k, 'region')),
    ...(panel.series ?? []).map((series, k) => place(series, k, series.style ?? 'line')),
  ];
}

export function drawPanel(panel: Panel, context: PanelContext): DrawnPanel {
  const frame = frameOf(panel, context.room);
  const { width, height } = frame;
  const marks = marksOf(panel, frame, context.labels);
  const legend = legendEntries(marks);
  const xAxis = drawBottomAxis(panel.x ?? {}, frame.xRange, frame);
  const yAxis = drawSideAxis(panel.y ?? {}, frame.yRange, frame, 'left');
  const map = panel.map && mapIn(frame, panel.map);
  const bar = map && drawColourBar(map, frame);
  const arrows = panel.arrows && drawArrows(panel.arrows, frame);

  // A nested <svg> clips without an id, so that many figures can share a page.
  const clipped = element(
    'svg',
    { width, height },
    map ? drawMap(map, frame) : '',
    ...marks.map((mark) => drawMark(mark, frame)),
    arrows?.field ?? '',
    ...(panel.notes ?? []).map((note) => text(note.text, frame.toX(note.x), frame.toY(note.y))),
  );
  const parts = [clipped, outline(frame), xAxis.svg, yAxis.svg, bar?.svg ?? '', arrows?.key ?? ''];

  let top = arrows ? 20 : 6;
  if (context.hasOwnLegend && legend.length > 0) {
    const box = panel.legend === 'above' ? undefined : drawLegendBox(marks, frame);
    const rows = drawLegendRows(box ? [] : legend, width);
    top += rows.height;
    parts.push(box ?? shifted(0, 2 - top, rows.svg));
  }
  if (panel.title) {
    parts.push(heading(panel.title, width / 2, -top - 2, 13, width + 40));
    top += 16;
  }
  return {
    svg: parts.join(''),
    left: yAxis.depth,
    right: width + (bar?.depth ?? 12),
    top,
    bottom: Math.max(height + xAxis.depth, bar?.height ?? 0),
    legend,
    frame: { width, height },
  };
}
