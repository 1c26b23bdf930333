/** SVG to pixels. Needs Node. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Resvg } from '@resvg/resvg-wasm';

type Image = ReturnType<InstanceType<typeof Resvg>['render']>;
type Renderer = (svg: string, zoom: number) => InstanceType<typeof Resvg>;

async function loadRenderer(): Promise<Renderer> {
  const { resolve } = createRequire(import.meta.url);
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(await readFile(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const font = { fontBuffers: [await readFile(resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'))] };
  return (svg, zoom) => new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } });
}

let loaded: Promise<Renderer> | undefined;

async function rasterise(
  svg: string,
  zoom: number,
  bytesOf: (image: Image) => Uint8Array,
): Promise<Uint8Array> {
  const renderer = (await (loaded ??= loadRenderer()))(svg, zoom);
  const image = renderer.render();
  const bytes = bytesOf(image);
  image.free();
  renderer.free();
  return bytes;
}

/** With `zoom` pixels to each of the SVG's. */
export const pngOf = (svg: string, zoom: number): Promise<Uint8Array> =>
  rasterise(svg, zoom, (image) => image.asPng());

/** Red, green, blue and alpha of each pixel, the top row first. */
export const pixelsOf = (svg: string, zoom: number): Promise<Uint8Array> =>
  rasterise(svg, zoom, (image) => image.pixels);
