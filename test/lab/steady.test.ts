import { expect, test } from 'vitest';
import { Keys } from '../../src/lab/keys.ts';
import { seededRandom } from '../../src/lab/numerics.ts';
import { flows } from '../../src/lab/steady/flows.ts';
import { buildMesh } from '../../src/lab/steady/mesh.ts';
import { normalFlux, stateOf } from '../../src/lab/steady/plane-gas.ts';
import { residualOf, steadyLimiters } from '../../src/lab/steady/residual.ts';

const freeStream = stateOf(1, [3, 0.5], 1);
const cylinder = flows.cylinder.build(new Keys({ cells: 7, 'outer-cells': 12 }, {}));
const mesh = buildMesh({
  ...cylinder,
  boundaries: [
    ['fixed', 'fixed'],
    ['fixed', 'fixed'],
  ],
});
const scheme = {
  mesh,
  outside: () => freeStream,
  deltas: [0.2, 0.2, 0.2, 0.2],
  limiter: steadyLimiters['van-albada'],
};

test('a uniform flow is steady across a curved patch of 7 cells against 12', () => {
  const { outflow } = residualOf(
    scheme,
    mesh.cells.map(() => freeStream),
  );
  expect(Math.max(...outflow.flat().map(Math.abs))).toBeLessThan(1e-13);
});

test('what leaves the cells of both zones is what crosses the outer boundary', () => {
  const random = seededRandom(1);
  const isAtBoundary = (cell) => cell.sides.flat(2).some((face) => face.boundary);
  const state = mesh.cells.map((cell) =>
    isAtBoundary(cell) ? freeStream : stateOf(2 + random(), [3 + random(), random()], 2 + random()),
  );
  const { outflow } = residualOf(scheme, state);
  for (const k of [0, 1, 2, 3]) {
    const leaving = mesh.faces
      .filter((face) => face.boundary)
      .map(
        ({ cells, length, normal }) =>
          (cells[0] ? 1 : -1) * length * normalFlux(freeStream, normal)[k],
      );
    const sum = (terms) => terms.reduce((a, b) => a + b);
    expect(sum(outflow.map((flux) => flux[k]))).toBeCloseTo(sum(leaving), 11);
  }
  expect(Math.max(...outflow.flat())).toBeGreaterThan(0.1);
});
