import { nodePlatform } from '../../src/engine/node.ts';
import { particleSchemes } from '../../src/particles/schemes.ts';
import { createParticleSolver } from '../../src/particles/solver.ts';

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
