/** Writes figures to files. Needs Node. */
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import { InputError } from '../../core/errors.ts';

type Rasteriser = (svg: string, zoom: number) => Uint8Array;

async function loadRasteriser(): Promise<Rasteriser> {
  const { resolve } = createRequire(import.meta.url);
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(await readFile(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const font = { fontBuffers: [await readFile(resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'))] };
  return (svg, zoom) => {
    const renderer = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } });
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    renderer.free();
    return png;
  };
}

let rasteriser: Promise<Rasteriser> | undefined;

/** Call before long work, so that a bad name is refused at once. */
export function checkFigurePath(path: string): void {
  if (!/^\.(png|svg)$/i.test(extname(path))) {
    throw new InputError(`Cannot tell the format of ${path}. End its name in .png or .svg.`);
  }
}

/** Writes a file, and the folders that lead to it. */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (cause) {
    throw new InputError(`Cannot write ${path}: ${(cause as Error).message}`, { cause });
  }
}

/** Writes SVG or PNG, by the ending of `path`. A PNG has `zoom` pixels to each of the SVG's. */
export async function saveFigure(path: string, svg: string, zoom = 2): Promise<void> {
  checkFigurePath(path);
  if (extname(path).toLowerCase() === '.svg') return writeOutput(path, `${svg}\n`);
  rasteriser ??= loadRasteriser();
  return writeOutput(path, (await rasteriser)(svg, zoom));
}
