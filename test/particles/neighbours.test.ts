/** The cell tree and the smoothing lengths. */
import trees from 'kd-tree-javascript';
import { expect, test } from 'vitest';
import { kernels } from '../../src/physics/kernels/index.ts';
import { vector } from '../../src/physics/vector.ts';
import { particlesOf, solverAndRun } from './inside.ts';
import { largestGap, lattice, random, solverFor, takeSteps } from './support.ts';

function expectListsOfKdTree(run, period) {
  const [{ model, memory }, particles] = [run, particlesOf(run)];
  const axes = vector(model.dimension, (k) => k);
  const points = particles.map(({ start }, row) => ({ ...start.position, row }));
  const images = axes.reduce(
    (all, k) =>
      model.boundaries[k][0] === 'periodic'
        ? all.flatMap((point) =>
            [-1, 0, 1].map((n) => ({ ...point, [k]: point[k] + n * period[k] })),
          )
        : all,
    points,
  );
  const distance = (a, b) => Math.sqrt(axes.reduce((sum, k) => sum + (a[k] - b[k]) ** 2, 0));
  const tree = new trees.kdTree([...images], distance, axes);
  const lists = memory.column('lists').data;
  const [start, count, support] = ['listStart', 'gatherCount', 'support'].map(
    (name) => (row) => particles[row][name],
  );

  const [missing, spurious] = [[], []];
  for (const point of points) {
    const { row } = point;
    const listed = [...lists.subarray(start(row), start(row) + count(row))];
    // On the very edge of the kernel, rounding decides.
    const [inner, outer] = [0.9999 * support(row), 1.0001 * support(row)];
    const found = tree.nearest(point, listed.length + 20, outer).filter(([j]) => j.row !== row);
    const unmatched = new Set(found.map(([j]) => j.row));
    spurious.push(...listed.filter((j) => !unmatched.delete(j)).map((j) => [row, j]));
    missing.push(
      ...found.filter(([j, r]) => r < inner && unmatched.has(j.row)).map(([j]) => [row, j.row]),
    );
  }
  expect({ missing, spurious }).toEqual({ missing: [], spurious: [] });
  expect(run.state.events.supportUnsettled).toBe(0);
  expect(Math.min(...points.map(({ row }) => count(row)))).toBeGreaterThan(0);
}

/** Random points, of which a share are drawn together into a clump across a corner of the box. */
function scattered(counts, size, clumpShare) {
  const [particles, next] = [lattice(counts, undefined, { size }), random(7)];
  for (let k = 0; k < particles.count; k++) {
    const inClump = k < clumpShare * particles.count;
    counts.forEach((_, axis) => {
      const share = inClump ? (1 + 2e-3 * (next() - 0.5)) % 1 : next();
      particles.position[3 * k + axis] = share * size[axis];
    });
  }
  return particles;
}

test.for([
  ['periodic', 'double', [333], [3, 1, 1], 0],
  ['periodic', 'mixed', [47, 19], [2.5, 1, 1], 0],
  ['periodic', 'mixed', [47, 19], [2.5, 1, 1], 0.5],
  ['periodic', 'mixed', [13, 10, 9], [1.5, 1.1, 1], 0],
  ['periodic', 'double', [13, 10, 9], [1.5, 1.1, 1], 0.3],
  ['open', 'double', [47, 19], [2.5, 1, 1], 0],
  ['open', 'mixed', [13, 10, 9], [1.5, 1.1, 1], 0],
])(
  'lists match a kd-tree: %s, %s, %j particles in %j, a share of %f in a clump',
  async ([boundary, precision, counts, size, clumpShare]) => {
    const particles = scattered(counts, size, clumpShare);
    const [, run] = await solverAndRun(particles, { solver: 'SPH', boundary, precision });
    expectListsOfKdTree(run, run.controlValue('period'));
  },
);

test('lists match a kd-tree while shear stretches the cells, and after they are sorted again', async () => {
  const shear = ([, y]) => ({ velocity: [2 * Math.sin(2 * Math.PI * y), 0] });
  const particles = lattice([36, 24], shear, { size: [1.5, 1, 1], jitter: 0.2 });
  const [solver, run] = await solverAndRun(particles, { solver: 'SPH' });
  const sortedAt = [];
  for (let round = 0; round < 6; round++) {
    takeSteps(solver, 5);
    expectListsOfKdTree(run, run.controlValue('period'));
    sortedAt.push(run.state.tree.builtAt);
  }
  expect(sortedAt[0]).toBe(0);
  expect(sortedAt.at(-1)).toBeGreaterThan(0);
});

test.for([
  [[16], 1.2346129, 1.0001515],
  [[8, 8], 1.2336518, 1.0018624],
  [[8, 8, 8], 1.233149, 1.0040218],
])('a lattice of %j has h = %f spacings and %f times its true density', async ([counts, h, n]) => {
  const solver = await solverFor(lattice(counts), { solver: 'SPH', precision: 'double' });
  const { supportRadius, density } = solver.state();
  const supportRatio = Math.sqrt(kernels.CUBIC_SPLINE.shape(counts.length).supportRatioSquared);
  expect(
    largestGap(
      supportRadius.map((H) => (H * counts[0]) / supportRatio),
      h,
    ),
  ).toBeLessThan(1e-7);
  expect(largestGap(density, n)).toBeLessThan(1e-7);
});
