/** A series of figures as one HTML file that plays itself. */
import type { Figure } from './figure.ts';
import { CommonRanges } from './ranges.ts';
import { renderFigure } from './render.ts';
import { escapeMarkup } from './svg.ts';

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

/**
 * Each frame is made twice, once to find axes and colours that suit all and once to draw it, so
 * that only one is in memory at a time.
 */
export async function renderAnimation(
  frames: readonly (() => Promise<Figure>)[],
  { title, fps }: { title: string; fps: number },
): Promise<string> {
  const ranges: CommonRanges[] = [];
  for (const frame of frames) {
    (await frame()).panels.forEach((panel, k) => (ranges[k] ??= new CommonRanges()).add(panel));
  }
  const drawn: string[] = [];
  for (const frame of frames) {
    const figure = await frame();
    const panels = figure.panels.map((panel, k) => ranges[k].widen({ ...panel, legend: 'above' }));
    const hidden = drawn.length > 0 ? ' hidden' : '';
    drawn.push(`<div class="frame"${hidden}>${renderFigure({ ...figure, panels })}</div>`);
  }
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
${drawn.join('\n')}
<nav>
<button data-fps="${fps}">Play</button>
<input type="range" max="${frames.length - 1}" value="0" aria-label="Frame">
<output aria-live="off"></output>
</nav>
<script>{${player}}</script>
</html>
`;
}
