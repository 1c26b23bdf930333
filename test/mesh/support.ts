import { nodePlatform } from '../../src/engine/node.ts';
import { cellCentre, cellCount } from '../../src/mesh/grid.ts';
import { createMeshSolver } from '../../src/mesh/solver.ts';
import { exactSolution } from '../../src/physics/riemann/exact.ts';

/** The unit box, with [density, pressure, ...velocity] from `gasAt` each cell's centre. */
export function meshOf(counts, gasAt) {
  const cells = [...counts, 1, 1].slice(0, 3);
  const grid = { dimension: counts.length, box: { origin: [0, 0, 0], size: [1, 1, 1] }, cells };
  const gas = Array.from({ length: cellCount(grid) }, (_, cell) => gasAt(cellCentre(grid, cell)));
  return {
    ...grid,
    kind: 'mesh',
    time: 0,
    density: Float64Array.from(gas, (values) => values[0]),
    pressure: Float64Array.from(gas, (values) => values[1]),
    velocity: Float64Array.from(gas.flatMap((values) => [...values, 0, 0, 0].slice(2, 5))),
  };
}

export function settingsFor(
  mesh,
  { solver = 'MUSCL', boundary = 'transmissive', ...changes } = {},
) {
  return {
    solver,
    riemann: 'HLLC',
    ccfl: 0.8,
    force_dt: 0,
    gamma: 5 / 3,
    eos: 'ideal',
    precision: 'mixed',
    boundaries: Array(mesh.dimension).fill([boundary, boundary]),
    sources: [],
    sourceValues: {},
    customSources: [],
    integrator: 'RK2',
    splitting: 'STRANG',
    wave_speed_floor: false,
    compression: 0,
    ...changes,
  };
}

/** Tests run one program at several resolutions, and compiling it takes longer than running it. */
const binaries = new Map();
export function platformOf(threads = 1) {
  const platform = nodePlatform(threads);
  const cached = (program, build) => {
    const key = JSON.stringify([
      threads > 1,
      program.precision,
      program.config,
      program.host?.length,
    ]);
    if (!binaries.has(key)) binaries.set(key, build(platform));
    return binaries.get(key);
  };
  return { ...platform, cached };
}

export const start = (mesh, changes, threads = 1) =>
  createMeshSolver(mesh, settingsFor(mesh, changes), platformOf(threads));

export async function run(mesh, time, changes, threads = 1) {
  const solver = await start(mesh, changes, threads);
  const before = solver.totals();
  let steps = 0;
  for (; solver.time < time; steps++) solver.step(time);
  const result = {
    ...solver.state(),
    steps,
    before,
    after: solver.totals(),
    events: solver.events(),
  };
  solver.close();
  return result;
}

/** States are [density, velocity, pressure], as the literature gives them. */
export const tubes = {
  sod: { left: [1, 0, 1], right: [0.125, 0, 0.1], time: 0.2 },
  oneTwoThree: { left: [1, -2, 0.4], right: [1, 2, 0.4], time: 0.12 },
  blast: { left: [1, 0, 100], right: [1, 0, 0.01], time: 0.03 },
  intoVacuum: { left: [0, 1, 0], right: [0.124, 0.5, 1], time: 0.03 },
  tornApart: { left: [1, -4, 0.4], right: [1, 4, 0.4], time: 0.08 },
};

export const tubeMesh = ({ left, right }, n) =>
  meshOf([n], ([x]) => {
    const [density, velocity, pressure] = x < 0.5 ? left : right;
    return [density, pressure, velocity];
  });

export const meanDistance = (a, b) =>
  a.reduce((sum, value, k) => sum + Math.abs(value - b[k]), 0) / a.length;

/** The run, with the L1 error of its density. */
export async function runTube(tube, changes, n = 200) {
  const result = await run(tubeMesh(tube, n), tube.time, changes);
  const [left, right] = [tube.left, tube.right].map(([density, velocity, pressure]) => ({
    density,
    velocity,
    pressure,
  }));
  const solution = exactSolution({ gamma: changes.gamma ?? 5 / 3 }, left, right);
  const exact = meshOf([n], ([x]) => [solution((x - 0.5) / tube.time).density, 0]).density;
  return { ...result, error: meanDistance(result.density, exact) };
}
