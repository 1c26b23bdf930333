/** The particles of a map, each as a dot with its own value. */
import { InputError } from '../../../core/errors.ts';
import type { Dots } from '../figure.ts';
import type { Snapshot } from './snapshot.ts';
import { copiesNear, requireFewCopies, type ShownSpan, type View } from './view.ts';

/** How far from a slice a particle is shown, in its own spacings. At a half, a lattice could show none. */
const sliceDepth = 0.75;

export function dotsOf(snapshot: Snapshot, values: Float64Array, view: View): Dots {
  if (snapshot.state.kind === 'mesh') {
    throw new InputError(`${snapshot.name} is a mesh, and has no particles to draw as dots.`);
  }
  requireFewCopies(snapshot, view, 0);
  const { across, up } = view;
  const slice = view.isProjected ? undefined : view.depth;
  const dots = { dotX: [] as number[], dotY: [] as number[], values: [] as number[] };
  snapshot.samples.forEach(({ position, volume }, j) => {
    if (slice) {
      const { axis, at } = slice;
      if (copiesNear(slice, position[axis], sliceDepth * Math.cbrt(volume), [at, at]).length === 0)
        return;
    }
    const shown = (span: ShownSpan): number[] =>
      copiesNear(span, position[span.axis], 0, span.shown);
    for (const y of shown(up)) {
      for (const x of shown(across)) {
        dots.dotX.push(x);
        dots.dotY.push(y);
        dots.values.push(values[j]);
      }
    }
  });
  return { ...dots, xRange: across.shown, yRange: up.shown };
}
