/** A compiled step against the same scheme functions, called on plain objects for all pairs. */
import { expect, test } from 'vitest';
import { plus, times } from '../../src/particles/fields/quantities.ts';
import { particleSchemes } from '../../src/particles/modules/hydro/schemes.ts';
import { soundSpeedOf, pressureOf } from '../../src/physics/gas.ts';
import { add, norm, sum } from '../../src/physics/vector.ts';
import { particlesOf, solverAndRun } from './inside.ts';
import { largestGap, lattice, swirl, takeSteps } from './support.ts';
import { numbersIn } from './terms/harness.ts';

const inFirstOrder = (run) => particlesOf(run).sort((a, b) => a.order - b.order);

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
  const scheme = particleSchemes[model.solver].create(model);
  const tally = {};
  const stateAfter = (i, integral, predicting) => {
    const change = scheme.change(i, { dt, integral, before: i.start, predicting });
    return plus(i.start, { ...change, mass: integral.mass ?? 0 });
  };

  for (const i of particles) {
    const { velocity, mass, energy } = stateAfter(i, times(dt, i.rate), true);
    const twiceMean = add(i.start.velocity, velocity);
    i.position = i.start.position.map((x, k) => x + (dt * twiceMean[k]) / 2);
    Object.assign(i, { velocity, mass, energy, newRate: times(0, i.rate) });
    i.soundSpeed = soundSpeedOf(model.gas, 1, pressureOf(model.gas, 1, energy));
    scheme.predict?.(i);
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

  for (const { run } of scheme.neighbourPasses) {
    for (const i of particles) run(i, () => i.pairs.filter(({ r }) => r < i.support), dt, tally);
  }
  // Each pair is taken from both ends, so this also holds `toJ` to the other end's `toI`.
  for (const i of particles) {
    for (const pair of i.pairs.filter(({ j, r }) => r < Math.max(i.support, j.support))) {
      i.newRate = plus(i.newRate, scheme.exchange(i, pair, tally).toI);
    }
  }

  return particles.map((i) => {
    const end = stateAfter(i, times(dt / 2, plus(i.rate, i.newRate)), false);
    return {
      ...end,
      position: i.position,
      support: i.support,
      density: i.density,
      rate: i.newRate,
    };
  });
}

const counts = [[61], [15, 13], [8, 7, 7]];
/** 3D is slow to sum, so only the most used scheme of each family is taken there. */
// MFC's step also takes rounds of closing, which closed-faces.test.ts holds to their results.
const cases = Object.keys(particleSchemes)
  .filter((solver) => solver !== 'MFC')
  .flatMap((solver) => [
    [solver, 'double', 2, 'VILA'],
    [solver, 'mixed', ['MFM', 'SPHENIX'].includes(solver) ? 3 : 1, 'VILA'],
  ]);

test.for([...cases, ['MFV', 'double', 2, 'IVANOVA']])(
  '%s in %s precision and %iD (%s) takes the step of the plain functions',
  async ([solver, precision, dimension, faces]) => {
    const choices = { solver, precision, faces };
    const gas = lattice(counts[dimension - 1], swirl, { jitter: 0.2 });
    const [fast, run] = await solverAndRun(gas, choices);
    // The switches of SPHENIX need a history.
    takeSteps(fast, 3);
    const before = inFirstOrder(run);
    const { dt } = fast.step(Infinity);

    const model = { ...run.model, ...run.model.modules.hydro };
    const { length, speed } = run.frame;
    const plain = plainStep(model, before, run.controlValue('period'), (dt * speed) / length);

    const compiled = inFirstOrder(run).map((i) => ({ ...i, ...i.start }));
    for (const name of Object.keys(plain[0])) {
      const [got, wanted] = [compiled, plain].map((all) => all.flatMap((i) => numbersIn(i[name])));
      const error = largestGap(got, wanted) / largestGap(wanted, 0);
      expect(error, name).toBeLessThan(precision === 'double' ? 1e-11 : 1e-4);
    }
  },
);
