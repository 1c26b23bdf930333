/** Lays a figure's panels out in a grid and gives the whole as SVG. Runs in a browser too. */
import { type Figure, ink, type Panel, type Region, type Series } from './figure.ts';
import { hasEqualAspect } from './frame.ts';
import { drawLegendRows } from './legend.ts';
import { type DrawnPanel, drawPanel } from './panel.ts';
import { element, escapeMarkup, fontSize, heading, shifted, type Size } from './svg.ts';

const padding = 12;

function labelled(panel: Panel): (Series | Region)[] {
  return [...(panel.series ?? []), ...(panel.regions ?? [])].filter(({ label }) => label);
}

/** Whether several panels have legends, and one of those legends holds all the others. */
function sharesLegend(panels: readonly Panel[]): boolean {
  const legends = panels.map((panel) => new Set(labelled(panel).map(({ label }) => label)));
  const all = new Set(legends.flatMap((legend) => [...legend]));
  const filled = legends.filter(({ size }) => size > 0);
  return filled.length > 1 && filled.some(({ size }) => size === all.size);
}

function roomFor(figure: Figure, panel: Panel): Size {
  const isAlone = figure.panels.length === 1;
  const [width, height] = isAlone ? [520, 340] : [300, 220];
  const usual = hasEqualAspect(panel) ? { width: 1.3 * width, height: width } : { width, height };
  return { width: figure.panelWidth ?? usual.width, height: figure.panelHeight ?? usual.height };
}

/** Where the frames of each column or row start, so that they line up, and the length of all. */
function lineUp(
  groups: readonly DrawnPanel[][],
  before: 'left' | 'top',
  after: 'right' | 'bottom',
): { starts: number[]; length: number } {
  let length = padding;
  const starts = groups.map((group) => {
    const start = Math.ceil(length + Math.max(...group.map((panel) => panel[before])));
    length = Math.ceil(start + Math.max(...group.map((panel) => panel[after])) + padding);
    return start;
  });
  return { starts, length };
}

function groupBy(panels: readonly DrawnPanel[], groupOf: (k: number) => number): DrawnPanel[][] {
  const groups: DrawnPanel[][] = [];
  panels.forEach((panel, k) => (groups[groupOf(k)] ??= []).push(panel));
  return groups;
}

export interface DrawnFigure {
  /** It has no ids, scripts or outside references, and can go straight into a page. */
  svg: string;
  size: Size;
  /** Where each panel's data lie within `size`. */
  frames: (Size & { left: number; top: number })[];
}

export const renderFigure = (figure: Figure): string => drawFigure(figure).svg;

/** With a `canvas`, the SVG has that size, and the figure is scaled to fit in its middle. */
export function drawFigure(figure: Figure, canvas?: Size): DrawnFigure {
  const { panels, title } = figure;
  const columns = figure.columns ?? (panels.length === 4 ? 2 : 3);
  const uncoloured = panels.flatMap(labelled).filter(({ colour }) => !colour);
  const labels = [...new Set(uncoloured.map(({ label }) => label ?? ''))];
  const hasOwnLegend = !sharesLegend(panels);
  const drawn = panels.map((panel) =>
    drawPanel(panel, { room: roomFor(figure, panel), labels, hasOwnLegend }),
  );

  const columnOf = (k: number): number => k % columns;
  const rowOf = (k: number): number => Math.floor(k / columns);
  const across = lineUp(groupBy(drawn, columnOf), 'left', 'right');
  const down = lineUp(groupBy(drawn, rowOf), 'top', 'bottom');
  const width = across.length;

  const [longest] = drawn.map(({ legend }) => legend).sort((a, b) => b.length - a.length);
  const legend = drawLegendRows(hasOwnLegend ? [] : longest, width);
  const titleHeight = title ? 22 : 0;
  const top = titleHeight + legend.height;
  const height = top + down.length;
  const frames = drawn.map(({ frame }, k) => ({
    ...frame,
    left: across.starts[columnOf(k)],
    top: top + down.starts[rowOf(k)],
  }));
  const [titleX, anchor] = figure.titleAt === 'left' ? [padding, 'start'] : [width / 2, 'middle'];
  const shown = canvas ?? { width, height };
  const scale = Math.max(width / shown.width, height / shown.height);
  const paper = { width: scale * shown.width, height: scale * shown.height };
  const corner = { x: (width - paper.width) / 2, y: (height - paper.height) / 2 };
  const svg = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...shown,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'font-family': 'DejaVu Sans, Verdana, sans-serif',
      'font-size': fontSize,
      fill: ink,
    },
    title ? element('title', {}, escapeMarkup(title)) : '',
    element('rect', { ...corner, ...paper, fill: '#fff' }),
    title ? heading(title, titleX, 23, 14, width - 2 * padding, anchor) : '',
    shifted(0, titleHeight + padding - 3, legend.svg),
    ...drawn.map((panel, k) => shifted(frames[k].left, frames[k].top, panel.svg)),
  );
  return { svg, size: { width, height }, frames };
}
