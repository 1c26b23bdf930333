/** A film as one HTML file that plays itself. */
import { writeFile } from 'node:fs/promises';
import { escapeMarkup } from '../svg.ts';
import type { Film, FilmFormat } from './format.ts';

const style = `
body { margin: 1rem auto; width: fit-content; max-width: 96vw; font: 1rem system-ui, sans-serif; }
.frame > svg { max-width: 100%; max-height: calc(100vh - 6rem); height: auto; }
nav { display: flex; gap: 1rem; align-items: center; }
button { font: inherit; width: 5rem; padding: 0.4rem; }
input { flex: 1; }
output { font-variant-numeric: tabular-nums; }`;

const player = `
const frames = [...document.querySelectorAll('.frame')];
const [button, slider, counter] = document.querySelector('nav').children;
let timer;
function show(index) {
  slider.value = index;
  counter.value = index + 1 + ' / ' + frames.length;
  frames.forEach((frame, k) => (frame.hidden = k !== index));
}
function play(isOn) {
  clearInterval(timer);
  const next = () => show((slider.valueAsNumber + 1) % frames.length);
  timer = isOn ? setInterval(next, 1000 / button.dataset.fps) : undefined;
  button.textContent = isOn ? 'Pause' : 'Play';
}
button.onclick = () => play(!timer);
slider.onfocus = () => play(false);
slider.oninput = () => show(slider.valueAsNumber);
show(0);
play(!matchMedia('(prefers-reduced-motion: reduce)').matches);`;

async function* pageOf(
  frames: AsyncIterable<Uint8Array>,
  film: Film,
): AsyncGenerator<string | Uint8Array> {
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(film.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
`;
  yield* frames;
  yield `<nav>
<button data-fps="${film.fps}">Play</button>
<input type="range" max="${film.frames - 1}" value="0" aria-label="Frame">
<output aria-live="off"></output>
</nav>
<script>{${player}}</script>
</html>
`;
}

export const html: FilmFormat = {
  zoom: 2,
  encode: async ({ index, svg }) =>
    Buffer.from(`<div class="frame"${index > 0 ? ' hidden' : ''}>${svg}</div>\n`),
  write: (path, frames, film) => writeFile(path, pageOf(frames, film)),
};
