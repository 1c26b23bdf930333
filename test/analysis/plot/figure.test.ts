import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { formatNumber, ink, palette, renderFigure } from '../../../src/analysis/plot/index.ts';
import { rasteriseQuads } from '../../../src/analysis/plot/quad-grid.ts';
import { saveFigure } from '../../../src/analysis/plot/save.ts';
import { fractionAlong, rangeOf, ticksOf } from '../../../src/analysis/plot/scale.ts';
import { tempFolder } from '../../support/folders.ts';
import { frameSizes, textsOf } from './svg-reading.ts';

const line = { x: [0, 1], y: [0, 1] };
const square = { columns: 2, rows: 2, values: [0, 1, 2, 3], xRange: [0, 2], yRange: [0, 1] };

/** The picture as resvg draws it, and the colour at a share of the first frame's sides. */
async function drawn(figure) {
  const svg = renderFigure(figure);
  const path = join(tempFolder(), 'new folder', 'figure.png');
  await saveFigure(path, svg, 1);
  const image = decode(readFileSync(path));
  const [left, top] = svg
    .match(/translate\((\d+) (\d+)\)"><svg/)
    .slice(1)
    .map(Number);
  const [[width, height]] = frameSizes(svg);
  const colourAt = (x, y) => {
    const pixel = Math.floor(top + (1 - y) * height) * image.width + Math.floor(left + x * width);
    return `#${Buffer.from(image.data.subarray(4 * pixel, 4 * pixel + 3)).toString('hex')}`;
  };
  return { image, colourAt };
}

describe('text', () => {
  test('markup stays text wherever a figure takes a string', async () => {
    const text = (place) => `${place} </text><script>alert("1")</script> &amp; '`;
    const places = ['figure', 'panel', 'x', 'y', 'bar', 'series', 'region', 'note'];
    const panel = {
      title: text('panel'),
      x: { label: text('x') },
      y: { label: text('y') },
      map: { grid: square, label: text('bar') },
      series: [{ ...line, label: text('series'), colour: '"/><script>' }],
      regions: [{ ...line, label: text('region') }],
      notes: [{ x: 0, y: 0, text: text('note') }],
    };
    const figure = { title: text('figure'), panels: [panel] };
    expect(renderFigure(figure)).not.toContain('<script');
    expect(textsOf(renderFigure(figure))).toEqual(expect.arrayContaining(places.map(text)));
  });

  test('characters that XML forbids do not spoil the file', async () => {
    await expect(drawn({ title: 'a\0\x1b\ud800\uffff', panels: [{}] })).resolves.toBeDefined();
  });

  test('a PNG has lettering without any font of the system', async () => {
    const inkIn = async (title) =>
      (await drawn({ title, panels: [{}] })).image.data.filter((value) => value < 128).length;
    expect(await inkIn('ρ ∂ 10⁻³')).toBeGreaterThan((await inkIn(' ')) + 100);
  });

  test.each([
    [0.25, '0.25'],
    [-3, '−3'],
    [1.5e-7, '1.5×10⁻⁷'],
    [-1e18, '−10¹⁸'],
    [0.1 + 0.2, '0.3'],
  ])('%d reads %s', (value, written) => expect(formatNumber(value)).toBe(written));
});

describe('axes', () => {
  test('any data in any units gets distinct labels within its range', () => {
    const data = fc.tuple(
      fc.integer({ min: -60, max: 60 }),
      fc.double({ min: -10, max: 10, noNaN: true }).map((value) => Number(value.toFixed(3))),
      fc.integer({ min: -17, max: 30 }),
      fc.boolean(),
    );
    const property = fc.property(data, ([exponent, start, span, log]) => {
      const values = [start, start + 10 ** span].map((value) => value * 10 ** exponent);
      const range = rangeOf({ log }, [values], 0.06);
      const ticks = ticksOf({ log }, range, 220, false).filter(({ label }) => label);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(10);
      for (const { value } of ticks) {
        expect(Math.abs(fractionAlong(range, log)(value) - 0.5)).toBeLessThan(0.501);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  test('values that an axis cannot show break the line', () => {
    const series = [{ x: [1, 2, 3, 4, 5, 6, 7], y: [1, 2, 0, 3, NaN, 4, 5] }];
    const svg = renderFigure({ panels: [{ y: { log: true }, series }] });
    const [, path] = svg.match(/d="([^"]*)" fill="none"/);
    expect(path.replace(/[^ML]/g, '')).toBe('MLMML');
    expect(svg).not.toContain('NaN');
  });
});

describe('series', () => {
  test('a label has one colour in all panels, and one legend', () => {
    const [a, b] = ['A', 'B'].map((label) => ({ ...line, label }));
    const svg = renderFigure({ panels: [{ series: [a, b] }, { series: [b] }] });
    expect(textsOf(svg).filter((text) => text === 'B')).toHaveLength(1);
    expect(svg.split(palette[1])).toHaveLength(1 + 3);
  });

  test('a million points make a small file and lose no outlier', async () => {
    const x = Float64Array.from({ length: 1e6 }, (_, i) => i / 1e6);
    const y = x.map((_, i) => (i === 5e5 ? 0.9 : 0.1 * Math.sin(i) ** 2));
    for (const style of ['line', 'scatter']) {
      const panels = [{ y: { range: [0, 1] }, series: [{ x, y, style, colour: ink }] }];
      expect(renderFigure({ panels }).length).toBeLessThan(100e3);
      const { colourAt } = await drawn({ panels });
      expect(colourAt(0.5, 0.899)).not.toBe('#ffffff');
      expect(colourAt(0.4, 0.899)).toBe('#ffffff');
    }
  });
});

describe('maps', () => {
  test('the first row is at the bottom, and the box keeps its shape', async () => {
    const figure = { panels: [{ map: { grid: square } }] };
    const [[width, height]] = frameSizes(renderFigure(figure));
    expect(width / height).toBeCloseTo(2, 3);
    const { colourAt } = await drawn(figure);
    // The two ends of viridis.
    expect([colourAt(0.45, 0.45), colourAt(0.55, 0.55)]).toEqual(['#440154', '#fde725']);
  });

  test('a curvilinear grid covers its area without gaps', () => {
    const [columns, rows] = [90, 10];
    const nodes = Array.from({ length: 91 * 11 }, (_, k) => ({
      angle: ((k % 91) * Math.PI) / columns,
      radius: 1 + Math.floor(k / 91) / rows,
    }));
    const grid = {
      columns,
      rows,
      nodeX: nodes.map(({ angle, radius }) => radius * Math.cos(angle)),
      nodeY: nodes.map(({ angle, radius }) => radius * Math.sin(angle)),
      values: Array.from({ length: columns * rows }, (_, k) => 1.05 + Math.floor(k / 90) / rows),
    };
    const { values } = rasteriseQuads(grid, [-2, 2], [0, 2], 200, 100);
    const misplaced = values.filter((value, k) => {
      const radius = Math.hypot(((k % 200) + 0.5) / 50 - 2, (Math.floor(k / 200) + 0.5) / 50);
      return Number.isNaN(value)
        ? Math.abs(radius - 1.5) < 0.499
        : Math.abs(value - radius) > 0.051;
    });
    expect(misplaced).toHaveLength(0);
  });
});

test('an unknown file ending is refused', async () => {
  await expect(saveFigure('figure.pdf', '')).rejects.toThrow(/figure\.pdf.*\.png or \.svg/);
});
