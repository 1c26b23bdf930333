/** The terms that the SPH schemes share, and those of SPH_DS and SPH_PU. */
import { describe, expect, test } from 'vitest';
import { times } from '../../../src/particles/fields/quantities.ts';
import { addScaled, scale, sum } from '../../../src/physics/vector.ts';
import { expectClose, setUp } from './harness.ts';

describe.each(['SPH', 'SPH_DS', 'SPH_PU', 'SPHENIX'])('%s', (name) => {
  const { model, particle, runPass, evaluate, lattice, ratesOf } = setUp(name);
  const { smoothing } = model;

  // An expansion, so that no pair has viscosity.
  const uneven = ([x, y]) => ({
    mass: 1 + 0.3 * Math.sin(2 * x + y),
    energy: 1 + 0.4 * Math.cos(x - 2 * y),
    velocity: [0.3 * x + 1, 0.1 * y],
  });

  test.each([
    ['follows the density', 10],
    ['is at its cap', 1.7],
  ])('force and heating are the work P dV where H %s', (_, largestSupport) => {
    const all = lattice(uneven, { reach: 2, jitter: 0.2, largestSupport });
    const [i] = all;
    const volumesAfter = (dt, velocityOf) =>
      evaluate(
        all.map((p) => ({ ...p, position: addScaled(p.position, dt, velocityOf(p)) })),
        largestSupport,
      ).map(({ mass, energy, pressure }) => ((2 / 3) * mass * energy) / pressure);
    const work = (velocityOf) => {
      const [before, after] = [-1e-5, 1e-5].map((dt) => volumesAfter(dt, velocityOf));
      return all.map((p, k) => (p.pressure * (after[k] - before[k])) / 2e-5);
    };
    const { force, heating } = ratesOf(i, all);
    expectClose(i.mass * force[0], sum(work((p) => [p === i ? 1 : 0, 0])), 1e-6);
    expectClose(i.mass * heating, -work((p) => p.velocity)[0], 1e-6);
  });

  test('the density is the mass per area, and the pressure that of the gas', () => {
    const [i] = lattice(() => ({ mass: 3, energy: 2 }));
    expectClose([i.density, i.pressure], [3, 4], 0.01);
  });

  test('a pile of particles at one place has no grad-h term', () => {
    const pile = Array.from({ length: 9 }, (_, k) => particle({ position: [1e-9 * k, 0] }));
    expect(runPass('density', pile[0], pile).gradH).toBe(0);
  });

  function viscousRates(w) {
    const [moving, still] = [w, 0].map((speed) => {
      const i = particle({ density: 2, balsara: 0.9, alpha: 1.1 });
      const j = particle({
        ...{ position: [1, 0], velocity: [speed, 0], mass: 3, energy: 4, support: 3 },
        ...{ balsara: 0.5, alpha: 0.5 },
      });
      // Without pressure only the viscosity is left.
      i.pressure = j.pressure = 0;
      return { ...ratesOf(i, [j]), sounds: i.soundSpeed + j.soundSpeed };
    });
    expectClose(still.force, [0, 0]);
    return moving;
  }

  test.each([-0.01, -30])("a pair closing at %d has Monaghan's viscosity", (w) => {
    const { force, heating, sounds } = viscousRates(w);
    const [alpha, beta, meanSwitch, meanDensity] = [0.8, 3, 0.7, 1.5];
    const Pi = (-0.5 * alpha * meanSwitch * (sounds - beta * w) * w) / meanDensity;
    const D = 0.5 * (smoothing.slope(1, 1 / 2) + smoothing.slope(1, 1 / 3));
    expectClose(force, [3 * Pi * D, 0]);
    expectClose(heating, 0.5 * 3 * Pi * D * w);
  });

  test('a pair that recedes has none', () => expectClose(viscousRates(1).force, [0, 0]));

  test('pure shear is not heated, though half of its pairs approach', () => {
    const all = lattice(([, y]) => ({ velocity: [y, 0] }), { reach: 5 });
    expectClose(ratesOf(all[0], all).heating, 0);
  });

  test("Balsara's switch is the share of compression in the flow", () => {
    const [i] = lattice(([x, y]) => ({ velocity: [-x - 3 * y, 3 * x - y] }));
    expectClose(i.divergence, -2, 0.03);
    expectClose(i.balsara, 2 / (2 + 6), 1e-4);
  });

  test('it is half open in a compression of 10⁻⁴ c/h', () => {
    const [{ soundSpeed, support }] = lattice(() => ({}));
    const rate = (1e-4 * soundSpeed * smoothing.supportRatio) / support;
    const [i] = lattice(([x]) => ({ velocity: [-rate * x, 0] }));
    expectClose(i.balsara, 0.5, 0.02);
  });
});

describe.each(['SPH', 'SPH_DS', 'SPH_PU', 'SPHENIX', 'SPH_MAGMA2'])('%s', (name) => {
  const { scheme, tally, particle, evaluate, exchange } = setUp(name);
  const closing = () =>
    evaluate(
      [particle(), particle({ position: [1, 0], velocity: [-2, 1], mass: 3, energy: 4 })],
      2,
    );

  test('the signal speed is both sound speeds and three times the approach', () => {
    const [i, j] = closing();
    expectClose(i.signalSpeed, i.soundSpeed + j.soundSpeed + 3 * 2);
  });

  test('a pair keeps its energy and momentum', () => {
    const [i, j] = closing();
    const { toI, toJ } = exchange(i, j);
    expectClose(scheme.conservedRates(j, toJ), times(-1, scheme.conservedRates(i, toI)));
    expectClose(toJ, exchange(j, i).toI);
  });

  test('the flow takes at most half of the internal energy, and that is counted', () => {
    const after = (energy) => scheme.safeEnergy(particle(), energy, { energy: energy - 1 }, tally);
    expect([after(0.6), tally.energyFloor]).toEqual([0.6, 0]);
    expect([after(0.1), tally.energyFloor]).toEqual([0.5, 1]);
  });

  test('a source may take more, as long as it leaves some', () => {
    const after = (energy) => scheme.safeEnergy(particle(), energy, { energy: 0 }, { ...tally });
    expect([after(0.1), after(-0.1)]).toEqual([0.1, 0.5]);
  });

  test('the pressure is that of the predicted energy', () => {
    const [i, j] = closing();
    for (const p of [i, j]) p.energy = 7;
    evaluate([i, j], 2);
    expectClose(i.pressure, (2 / 3) * i.density * 7);
  });

  test('gas at rest with no heat stays so', () => {
    const cold = [0, 1].map((x) => particle({ position: [x, 0], energy: 0 }));
    const [i, j] = evaluate(cold, 2);
    expectClose(exchange(i, j).toI, Array(name === 'SPH_DS' ? 4 : 3).fill(0));
  });
});

describe('SPH_DS', () => {
  const { scheme, lattice, ratesOf } = setUp('SPH_DS');
  const gain = (i, dt, rates, predicting = false) =>
    scheme.change(i, { dt, integral: times(dt, rates), before: i, predicting }).energy;
  const working = { energy: 5, momentum: [0, 0], entropy: 0 };

  test('without viscosity a step follows the adiabat, whatever the work done', () => {
    const [i] = lattice(() => ({ mass: 3, energy: 2 }));
    i.startDensity = i.density / 8;
    expectClose(2 + gain(i, 1, working), 2 * 8 ** (2 / 3));
    // Before the first step, the density at the start is only a guess.
    expect(gain(i, 0, working)).toBe(0);
    // A prediction cannot know the new density.
    expectClose(gain(i, 1, working, true), 5);
  });

  test('the entropy rises by the viscous heat', () => {
    const all = lattice(([x]) => ({ mass: 3, velocity: [-x, 0] }));
    for (const p of all) [p.pressure, p.startDensity] = [0, p.density];
    const { rates, heating } = ratesOf(all[0], all);
    expect(heating).toBeGreaterThan(0.1);
    expectClose(rates.entropy, heating / all[0].density ** (2 / 3));
    expectClose(gain(all[0], 0.1, rates), 0.1 * heating);
  });
});

describe('SPH_PU', () => {
  const { scheme, particle, lattice, ratesOf } = setUp('SPH_PU');

  test('a contact in pressure balance feels no force', () => {
    const contact = ([x]) => (x > 0 ? { mass: 4, energy: 0.25 } : {});
    const all = lattice(contact, { reach: 5 });
    expectClose(all[0].pressure, 2 / 3, 0.01);
    expectClose(ratesOf(all[0], all).force, [0, 0]);
  });

  test("through a step the smoothed pressure changes in proportion to the particle's own", () => {
    const i = particle({ pressure: 5 });
    scheme.endStep(i);
    [i.density, i.energy] = [2, 1.5];
    // A second thread may predict the same particle.
    for (let thread = 0; thread < 2; thread++) scheme.predict(i);
    expectClose(i.pressure, 15);
  });

  test('a ghost that bears twice the pressure pushes twice as hard', () => {
    const i = particle();
    const ghost = particle({ position: [0, -1], pressure: 2 * i.pressure });
    const unsupported = ratesOf(i, [particle({ position: [0, -1] })]).force;
    scheme.supportImage(ghost, i);
    // Half of the force is the particle's own.
    expectClose(ratesOf(i, [ghost]).force, scale((1 + 2) / 2, unsupported));
  });
});
