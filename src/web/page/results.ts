/** Shows what the worker sends: pictures, numbers and recipes. */
import type { Frame, Picture, Readout, Recipe } from '../protocol.ts';
import { byId, create } from './dom.ts';

const dataAreas = new WeakMap<EventTarget, Picture['dataArea']>();

/** Where the data of a picture that can be zoomed lie in the window. */
export function dataAreaOf(image: EventTarget | null): DOMRect | undefined {
  const area = image && dataAreas.get(image);
  if (!area || !(image instanceof HTMLImageElement)) return undefined;
  // The picture is scaled to fit in the middle of its element.
  const { naturalWidth, naturalHeight } = image;
  const { x, y, width, height } = image.getBoundingClientRect();
  const scale = Math.min(width / naturalWidth, height / naturalHeight);
  return new DOMRect(
    x + width / 2 + scale * (area.left - naturalWidth / 2),
    y + height / 2 + scale * (area.top - naturalHeight / 2),
    scale * area.width,
    scale * area.height,
  );
}

/** Decoded before it is shown, so that it does not flicker. */
async function imageOf({ svg, description, dataArea }: Picture): Promise<HTMLImageElement> {
  const src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  const image = create('img', { src, alt: description, draggable: false });
  dataAreas.set(image, dataArea);
  await image.decode();
  return image;
}

function replaceImages(id: string, images: readonly HTMLImageElement[]): void {
  for (const { src } of byId(id).querySelectorAll('img')) URL.revokeObjectURL(src);
  byId(id).replaceChildren(...images);
}

function numberText(value: number | undefined): string {
  if (value === undefined) return '–';
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return value.toLocaleString('en');
  return Math.abs(value) < 1e-3 ? value.toExponential(2) : value.toPrecision(5);
}

function showReadouts(readouts: readonly Readout[]): void {
  const rows = readouts.map(({ name, values }) => {
    const cells = values.map((value) =>
      create('td', { title: `${value ?? ''}` }, numberText(value)),
    );
    return create('tr', {}, create('th', { scope: 'row' }, name), ...cells);
  });
  byId('readouts').replaceChildren(...rows);
}

let newest: Frame | undefined;
let isDrawing = false;

/** Frames that arrive while one is being decoded are dropped, but for the last. */
export async function showFrame(frame: Frame): Promise<void> {
  showReadouts(frame.readouts);
  byId<HTMLProgressElement>('progress').value = frame.progress;
  newest = frame;
  if (isDrawing) return;
  isDrawing = true;
  try {
    for (let shown: Frame | undefined; shown !== newest;) {
      shown = newest;
      const [fields, history] = await Promise.all(
        [shown.fields, shown.history].map((pictures) => Promise.all(pictures.map(imageOf))),
      );
      replaceImages('fields', fields);
      replaceImages('history', history);
    }
  } finally {
    isDrawing = false;
  }
}

export function showRecipes(recipes: readonly Recipe[]): void {
  const headings = recipes.map(({ solver }) => create('th', { scope: 'col' }, solver));
  byId('solver-names').replaceChildren(create('td', {}), ...headings);
  byId('recipes').replaceChildren(
    ...recipes.flatMap(({ fileName, parameterText, commands }) => {
      const href = `data:text/plain;charset=utf-8,${encodeURIComponent(parameterText)}`;
      const link = create('a', { href, download: fileName }, `Save ${fileName}`);
      // A long line wraps between words, and not at the hyphen of a flag.
      const words = commands
        .split(/(\s)/)
        .map((part) => (part.trim() ? create('span', {}, part) : part));
      return [link, create('pre', {}, ...words)];
    }),
  );
}
