import { nodePlatform } from '../../src/engine/node.ts';
import { particleSchemes } from '../../src/particles/modules/hydro/schemes.ts';
import { createParticleSolver } from '../../src/particles/solver.ts';
import { exactSolution } from '../../src/physics/riemann/exact.ts';

export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Particles on a lattice with `counts` along each axis; `gas(x)` gives density, velocity and pressure. */
export function lattice(
  counts,
  gas = () => ({}),
  { size = [1, 1, 1], jitter = 0, gamma = 5 / 3 } = {},
) {
  const count = counts.reduce((a, b) => a * b);
  const volume = counts.reduce((product, n, k) => (product * size[k]) / n, 1);
  const next = random(1);
  const particles = {
    ...{
      kind: 'particles',
      dimension: counts.length,
      box: { origin: [0, 0, 0], size },
      time: 0,
      count,
    },
    id: BigUint64Array.from({ length: count }, (_, k) => BigInt(k + 1)),
    ...{ position: new Float64Array(3 * count), velocity: new Float64Array(3 * count) },
    ...{ mass: new Float64Array(count), internalEnergy: new Float64Array(count) },
  };
  for (let k = 0; k < count; k++) {
    let rest = k;
    const x = counts.map((n, axis) => {
      const index = rest % n;
      rest = (rest - index) / n;
      return ((index + 0.5 + jitter * (2 * next() - 1)) * size[axis]) / n;
    });
    const { density = 1, velocity = [], pressure = 0.6 } = gas(x);
    particles.position.set(x, 3 * k);
    particles.velocity.set(velocity.slice(0, counts.length), 3 * k);
    particles.mass[k] = density * volume;
    particles.internalEnergy[k] = pressure / ((gamma - 1) * density);
  }
  return particles;
}

export function settingsFor(dimension, { boundary = 'periodic', solver = 'MFM', ...rest } = {}) {
  const { defaultKernel, defaultEta = 1.2348 } = particleSchemes[solver];
  return {
    ...{ solver, kernel: defaultKernel, eta: defaultEta, riemann: 'HLLC', ccfl: 0.9, force_dt: 0 },
    ...{ gamma: 5 / 3, eos: 'ideal', precision: 'mixed', timestep: 'global', faces: 'VILA' },
    ...{ sources: [], sourceValues: {}, customSources: [], integrator: 'RK2', splitting: 'STRANG' },
    ...{ particle_motion: 'moving', cold_flow_gravity: 0.01, cold_flow_kinetic: 0 },
    boundaries: Array.from({ length: dimension }, () => [boundary, boundary]),
    ...rest,
  };
}

export const solverFor = (particles, { threads = 1, ...settings } = {}) =>
  createParticleSolver(
    particles,
    settingsFor(particles.dimension, settings),
    nodePlatform(threads),
  );

export function runTo(solver, time) {
  let [steps, updates] = [0, 0];
  for (; solver.time < time; steps++) updates += solver.step(time).updates;
  return { steps, updates };
}

/** The change in the totals that was not booked, relative to the scale of each. */
export function drift(before, after) {
  const change = (pick) => pick(after) - pick(after.booked) - (pick(before) - pick(before.booked));
  const momentum = [0, 1, 2].map((k) => change((totals) => totals.momentum[k]));
  return {
    mass: Math.abs(change((totals) => totals.mass)) / after.mass,
    momentum: Math.hypot(...momentum) / Math.sqrt(2 * after.mass * after.energy),
    energy: Math.abs(change((totals) => totals.energy)) / after.energy,
  };
}

export const swirl = (x) => ({
  density: 1 + 0.3 * Math.sin(2 * Math.PI * x[0]),
  velocity: x.map((_, k) => 0.4 * Math.sin(2 * Math.PI * x[(k + 1) % x.length] + 1)),
  pressure: 0.6 + 0.3 * Math.cos(2 * Math.PI * x.at(-1)),
});

export function takeSteps(solver, count) {
  for (let step = 0; step < count; step++) solver.step(Infinity);
}

/** Runs the particles to `time`, and gives all that there is to ask about the run. */
export async function evolve(particles, time, settings) {
  const solver = await solverFor(particles, settings);
  const [start, before] = [solver.state(), solver.totals()];
  const work = runTo(solver, time);
  const [end, after, events] = [solver.state(), solver.totals(), solver.events()];
  solver.close();
  return { start, end, before, after, events, ...work, drift: drift(before, after) };
}

/** One component of each particle's vector. */
export const along = (vectors, axis = 0) => vectors.filter((_, k) => k % 3 === axis);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The largest difference from another list, or from one number. NaN if there is nothing to compare. */
export function largestGap(values, wanted) {
  const isList = typeof wanted !== 'number';
  if (values.length === 0 || (isList && wanted.length !== values.length)) return NaN;
  return values.reduce(
    (gap, x, k) => Math.max(gap, Math.abs(x - (isList ? wanted[k] : wanted))),
    0,
  );
}

/** The mean error of a field against a function of x. */
export const meanError = (state, values, exact) =>
  mean(along(state.position).map((x, k) => Math.abs(values[k] - exact(x))));

/** A hot spot at `centre` in gas at rest, whose particles need very different steps. */
export const blast = (centre, radius) => (x) => ({
  pressure: Math.hypot(...x.map((each, k) => each - centre[k])) < radius ? 10 : 1e-3,
});

export const sodSides = [
  { density: 1, velocity: 0, pressure: 1 },
  { density: 0.125, velocity: 0, pressure: 0.1 },
];

/** Two states that meet at x = 0.5. */
export const tubeOf =
  (sides) =>
  ([x]) => {
    const side = sides[x < 0.5 ? 0 : 1];
    return { ...side, velocity: [side.velocity] };
  };

export const tubeSolution = (sides, time, gamma = 5 / 3) => {
  const solution = exactSolution({ gamma }, ...sides);
  return (x) => solution((x - 0.5) / time);
};
