/** A compiled step against the same scheme functions, called on plain objects for all pairs. */
import { expect, test } from 'vitest';
import { modelOf } from '../../src/particles/context.ts';
import { particleSchemes } from '../../src/particles/schemes.ts';
import { soundSpeedOf, pressureOf } from '../../src/physics/gas.ts';
import { add, norm, scale, sum, vector } from '../../src/physics/vector.ts';
import {
  copyOf,
  largestGap,
  lattice,
  settingsFor,
  solverFor,
  swirl,
  takeSteps,
} from './support.ts';

/** The saved particles as objects, in their first order and in internal units. */
function particlesIn({ arrays }) {
  const particles = Array.from(arrays['particles.order.0'], () => ({}));
  for (const [path, values] of Object.entries(arrays)) {
    const [table, name] = path.split('.');
    if (table !== 'particles') continue;
    const isVector = /^(position|startVelocity|rate)$/.test(name);
    arrays['particles.order.0'].forEach((place, row) => {
      if (isVector) (particles[place][name] ??= []).push(values[row]);
      else particles[place][name] = values[row];
    });
  }
  return particles.map((i) => ({ ...i, tracers: [] }));
}

function supportByBisection({ w, targetWeight }, pairs, high) {
  let low = 0;
  for (let n = 0; n < 50; n++) {
    const middle = (low + high) / 2;
    if (w(0) + sum(pairs.map(({ r }) => w(r / middle))) < targetWeight) low = middle;
    else high = middle;
  }
  return high;
}

/** One step of velocity Verlet in a periodic box, with no cells, lists or lanes. */
function plainStep(model, particles, period, dt) {
  const scheme = particleSchemes[model.scheme].create(model);
  const tally = {};
  const changeOf = (i, amounts, predicting) =>
    scheme.change(i, { dt, amounts, velocity: i.startVelocity, predicting });

  for (const i of particles) {
    const change = changeOf(i, scale(dt, i.rate), true);
    const [mass, energy] = [i.startMass + change.mass, i.startEnergy + change.energy];
    i.position = i.position.map((x, k) => x + dt * (i.startVelocity[k] + change.velocity[k] / 2));
    [i.velocity, i.mass] = [add(i.startVelocity, change.velocity), mass];
    i.soundSpeed = soundSpeedOf(model.gas, 1, pressureOf(model.gas, 1, energy));
    i.newRate = i.rate.map(() => 0);
    scheme.predict(i, { mass, energy, velocity: i.velocity, tracers: [] });
  }

  const largest = Math.min(...period) / 2;
  for (const i of particles) {
    const others = particles.filter((j) => j !== i);
    i.pairs = others
      .map((j) => {
        const apart = j.position.map((x, k) => x - i.position[k]);
        const s = apart.map((x, k) => x - period[k] * Math.round(x / period[k]));
        return { j, s, r: norm(s), inverseR: 1 / norm(s) };
      })
      .filter(({ r }) => r < largest);
    i.support = supportByBisection(model.smoothing, i.pairs, largest);
    [i.inverseSupport, i.weight] = [1 / i.support, model.smoothing.targetWeight];
  }

  for (const { run } of scheme.passes) {
    for (const i of particles) run(i, () => i.pairs.filter(({ r }) => r < i.support), dt, tally);
  }
  // Each pair is taken from both ends, so this also holds `toJ` to the other end's `toI`.
  for (const i of particles) {
    for (const pair of i.pairs.filter(({ j, r }) => r < Math.max(i.support, j.support))) {
      i.newRate = add(i.newRate, scheme.exchange(i, pair, tally).toI);
    }
  }

  return particles.map((i) => {
    const change = changeOf(i, scale(dt / 2, add(i.rate, i.newRate)), false);
    [i.startVelocity, i.rate] = [add(i.startVelocity, change.velocity), i.newRate];
    scheme.finish?.(i);
    return {
      ...{ position: i.position, support: i.support, density: i.density, rate: i.rate },
      startVelocity: i.startVelocity,
      startMass: i.startMass + change.mass,
      startEnergy: i.startEnergy + change.energy,
    };
  });
}

const counts = [[61], [15, 13], [8, 7, 7]];
/** 3D is slow to sum, so only the most used scheme of each family is taken there. */
const cases = Object.keys(particleSchemes).flatMap((solver) => [
  [solver, 'double', 2, 'VILA'],
  [solver, 'mixed', ['MFM', 'SPHENIX'].includes(solver) ? 3 : 1, 'VILA'],
]);

test.for([...cases, ['MFV', 'double', 2, 'IVANOVA']])(
  '%s in %s precision and %iD (%s) takes the step of the plain functions',
  async ([solver, precision, dimension, faces]) => {
    const choices = { solver, precision, faces };
    const fast = await solverFor(lattice(counts[dimension - 1], swirl, { jitter: 0.2 }), choices);
    // The switches of SPHENIX need a history.
    takeSteps(fast, 3);
    const before = copyOf(fast.save());
    const { dt } = fast.step(Infinity);
    const after = copyOf(fast.save());

    const settings = settingsFor(dimension, choices);
    const model = modelOf({
      ...{ ...settings, dimension, scheme: solver, gas: { gamma: settings.gamma } },
      ...{ motion: 'moving', coldFlow: { gravity: 0, kinetic: 0 } },
      ...{ tracerCount: 0, sources: undefined },
    });
    const { 'frame.length': length, 'frame.speed': speed } = after.numbers;
    const period = vector(dimension, () => 1 / length);
    const plain = plainStep(model, particlesIn(before), period, (dt * speed) / length);

    const compiled = particlesIn(after);
    for (const name of Object.keys(plain[0])) {
      const [got, wanted] = [compiled, plain].map((all) => all.flatMap((i) => i[name]));
      const error = largestGap(got, wanted) / largestGap(wanted, 0);
      expect(error, name).toBeLessThan(precision === 'double' ? 1e-11 : 1e-4);
    }
  },
);
