/** Legends: in rows above a figure, or as a box in the emptiest corner of a panel. */
import { drawMark, type Mark } from './marks.ts';
import { element, shifted, type Size, text, textWidth } from './svg.ts';

export interface DrawnLegend {
  svg: string;
  height: number;
}

const sample = { width: 22, height: 17 };
const gap = 6;

/** The first mark of each label. */
export function legendEntries(marks: readonly Mark[]): Mark[] {
  return marks.filter(
    ({ label }, k) => label && marks.findIndex((other) => other.label === label) === k,
  );
}

function entryWidth({ label = '' }: Mark): number {
  return sample.width + gap + textWidth(label);
}

function drawEntry(mark: Mark, left: number, top: number): string {
  const draw = (style: Mark['style'], x: number[], y = x.map(() => sample.height / 2)): string =>
    drawMark({ ...mark, style, x: Float64Array.from(x), y: Float64Array.from(y) }, sample);
  const { width } = sample;
  const symbols: Partial<Record<Mark['style'], string>> = {
    region: draw('region', [0, width, width, 0], [3, 3, 14, 14]),
    scatter: draw('scatter', [4, width / 2, width - 4]),
    markers: draw('markers', [width / 2]),
    'line-markers': draw('line', [0, width]) + draw('markers', [width / 2]),
  };
  const symbol = symbols[mark.style] ?? draw(mark.style, [0, width]);
  return shifted(left, top, symbol, text(mark.label ?? '', width + gap, 12.5));
}

/** Centred rows no wider than `width`. */
export function drawLegendRows(entries: readonly Mark[], width: number): DrawnLegend {
  const spacing = 18;
  const rowWidth = (row: Mark[]): number =>
    row.reduce((sum, entry) => sum + entryWidth(entry) + spacing, -spacing);
  const rows: Mark[][] = [];
  for (const entry of entries) {
    const row = rows.at(-1);
    if (row && rowWidth([...row, entry]) < width - spacing) row.push(entry);
    else rows.push([entry]);
  }
  const drawn = rows.flatMap((row, line) =>
    row.map((entry, k) => {
      const left = Math.max(0, (width - rowWidth(row)) / 2) + rowWidth(row.slice(0, k)) + spacing;
      return drawEntry(entry, left, line * sample.height);
    }),
  );
  return { svg: drawn.join(''), height: rows.length * sample.height };
}

/** Undefined if the box would hide data in every corner. */
export function drawLegendBox(marks: readonly Mark[], frame: Size): string | undefined {
  const entries = legendEntries(marks);
  const width = Math.max(...entries.map(entryWidth)) + 2 * gap;
  const height = entries.length * sample.height + gap;
  const [right, bottom] = [frame.width - width - gap, frame.height - height - gap];
  if (right < 0 || bottom < 0) return undefined;

  const hides = ({ x, y, style }: Mark, left: number, top: number): boolean => {
    if (style === 'region') return false;
    // The stretch between two points of a line counts too.
    const between = style === 'scatter' || style === 'markers' ? [0] : [0, 0.2, 0.4, 0.6, 0.8];
    return x.some((_, i) =>
      between.some((share) => {
        const next = Math.min(i + 1, x.length - 1);
        const across = x[i] + share * (x[next] - x[i]) - left;
        const down = y[i] + share * (y[next] - y[i]) - top;
        return across > 0 && across < width && down > 0 && down < height;
      }),
    );
  };
  const corner = [
    [right, gap],
    [gap, gap],
    [gap, bottom],
    [right, bottom],
  ].find(([left, top]) => !marks.some((mark) => hides(mark, left, top)));
  if (!corner) return undefined;
  const backing = element('rect', { width, height, rx: 2, fill: '#fff', 'fill-opacity': 0.85 });
  const lines = entries.map((entry, k) => drawEntry(entry, gap, gap / 2 + k * sample.height));
  return shifted(corner[0], corner[1], backing, ...lines);
}
