/** A series of figures as a film, on axes and colours that suit all of them. Needs Node. */
import { type Extents, unionOf } from '../ranges.ts';
import { replaceOutput } from '../save.ts';
import { filmFormats } from './formats.ts';
import type { EncodedFrame, FilmPlan } from './frame.ts';

/** Each figure is made twice, to be measured and to be drawn, so that none has to be kept. */
export interface FrameSource {
  /** The extents of each panel. */
  measure(index: number): Promise<Extents[]>;
  encode(index: number, plan: FilmPlan): Promise<EncodedFrame>;
  /** How many frames it can work on at once. It may rise. */
  readonly concurrency: number;
}

/** The results from `start` up to `end` in order, of which only a few are under way or waiting. */
async function* inOrder<T>(
  [start, end]: readonly number[],
  source: FrameSource,
  task: (index: number) => Promise<T>,
): AsyncGenerator<T> {
  const pending: Promise<T>[] = [];
  for (let next = start; next < end || pending.length > 0;) {
    while (next < end && pending.length < source.concurrency) {
      const result = task(next++);
      // A failure is reported when its turn comes.
      result.catch(() => undefined);
      pending.push(result);
    }
    yield await pending.shift()!;
  }
}

export async function writeFilm(
  path: string,
  source: FrameSource,
  film: Omit<FilmPlan, 'extents' | 'size'>,
): Promise<void> {
  const format = filmFormats[film.format];
  format.check?.(film);
  await replaceOutput(path, async (partialPath) => {
    const extents: Extents[] = [];
    for await (const panels of inOrder([0, film.frames], source, (k) => source.measure(k))) {
      panels.forEach((own, k) => (extents[k] = unionOf([extents[k] ?? own, own])));
    }
    const first = await source.encode(0, { ...film, extents });
    const plan = { ...film, extents, size: first.size };
    async function* frames(): AsyncGenerator<Uint8Array> {
      yield first.bytes;
      const others = inOrder([1, film.frames], source, (k) => source.encode(k, plan));
      for await (const { bytes } of others) yield bytes;
    }
    await format.write(partialPath, frames(), film, first.size);
  });
}
