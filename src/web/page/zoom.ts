/** Zooming and panning by wheel, pointer, keys and buttons. Places are shares of the box's sides. */
import { mostZoom, type Zoom } from '../protocol.ts';
import { byId } from './dom.ts';
import { dataAreaOf } from './results.ts';

const middle = [0.5, 0.5];
const keySteps: Record<string, number[]> = {
  ArrowLeft: [-0.1, 0],
  ArrowRight: [0.1, 0],
  ArrowDown: [0, -0.1],
  ArrowUp: [0, 0.1],
};

/** The part shown stays within the box. */
function withinBox({ factor, centre }: Zoom): Zoom {
  const half = 0.5 / factor;
  return { factor, centre: centre.map((place) => Math.max(half, Math.min(1 - half, place))) };
}

/** `fixed` is the place in the picture that stays put. */
function zoomed({ factor, centre }: Zoom, by: number, fixed = middle): Zoom {
  const next = Math.max(1, Math.min(mostZoom, factor * by));
  const shift = 1 / factor - 1 / next;
  return withinBox({
    factor: next,
    centre: centre.map((place, k) => place + (fixed[k] - 0.5) * shift),
  });
}

/** `step` is in shares of the picture. */
function panned({ factor, centre }: Zoom, step: readonly number[]): Zoom {
  return withinBox({ factor, centre: centre.map((place, k) => place + step[k] / factor) });
}

function placeIn(area: DOMRect, { clientX, clientY }: MouseEvent): number[] {
  return [(clientX - area.left) / area.width, (area.bottom - clientY) / area.height];
}

/** The data of the picture under the pointer, if it is over them and they can be zoomed. */
function areaUnder(event: MouseEvent): DOMRect | undefined {
  const area = dataAreaOf(event.target);
  return area && placeIn(area, event).every((share) => share >= 0 && share <= 1) ? area : undefined;
}

export function listenForZoom(now: () => Zoom, show: (zoom: Zoom) => void): void {
  const pictures = byId('fields');
  byId('zoom-in').onclick = () => show(zoomed(now(), 2));
  byId('zoom-out').onclick = () => show(zoomed(now(), 0.5));
  byId('zoom-whole').onclick = () => show(zoomed(now(), 0));

  pictures.onwheel = (event) => {
    const area = areaUnder(event);
    // Over the whole box, scrolling down scrolls the page.
    if (!area || (now().factor === 1 && event.deltaY >= 0)) return;
    event.preventDefault();
    show(zoomed(now(), 2 ** (-event.deltaY / 300), placeIn(area, event)));
  };
  pictures.onkeydown = (event) => {
    if (!Object.hasOwn(keySteps, event.key) || now().factor === 1) return;
    event.preventDefault();
    show(panned(now(), keySteps[event.key]));
  };
  pictures.onpointerdown = (first) => {
    const [area, start] = [areaUnder(first), now()];
    if (!area || start.factor === 1) return;
    // The image itself is replaced with each frame.
    pictures.setPointerCapture(first.pointerId);
    pictures.onpointermove = (event) => {
      const place = placeIn(area, event);
      show(
        panned(
          start,
          placeIn(area, first).map((share, k) => share - place[k]),
        ),
      );
    };
  };
  pictures.onpointerup = pictures.onpointercancel = () => (pictures.onpointermove = null);
}
