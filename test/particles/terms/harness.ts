/** A scheme's own functions, called on plain objects. The gas has γ = 5/3 unless told otherwise. */
import { expect } from 'vitest';
import { modelOf } from '../../../src/particles/base/model.ts';
import { plus } from '../../../src/particles/fields/quantities.ts';
import { solveSupport } from '../../../src/particles/neighbours/support-radius.ts';
import { particleSchemes } from '../../../src/particles/modules/hydro/schemes.ts';
import { pressureOf, soundSpeedOf } from '../../../src/physics/gas.ts';
import { dot, norm, subtract, zeroMatrix, zeros } from '../../../src/physics/vector.ts';
import { random } from '../support.ts';

export function pairOf(i, j) {
  const s = subtract(j.position, i.position);
  return { j, s, r: norm(s), inverseR: 1 / norm(s) };
}

/** The numbers in nested lists and records, in order. */
export const numbersIn = (value) =>
  typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [value];

/** Of numbers, lists or records, relative to the largest expected value, or absolute if all are 0. */
export function expectClose(found, expected, tolerance = 1e-10) {
  const [got, wanted] = [found, expected].map(numbersIn);
  const size = Math.max(...wanted.map(Math.abs)) || 1;
  const error = Math.max(...wanted.map((value, k) => Math.abs(got[k] - value)));
  expect(got).toHaveLength(wanted.length);
  expect(error / size, `[${got}] should be [${wanted}]`).toBeLessThan(tolerance);
}

/** `choices` replace parts of the model. */
export function setUp(name, choices = {}) {
  const { create, defaultKernel, defaultEta = 1.2348 } = particleSchemes[name];
  const config = {
    ...{ dimension: 2, precision: 'double', kernel: defaultKernel, eta: defaultEta },
    ...{ gas: { gamma: 5 / 3 }, riemann: 'EXACT', faces: 'VILA', motion: 'moving' },
    ...{ coldFlow: { gravity: 0, kinetic: 0 }, modules: {}, boundaries: [] },
  };
  const model = { ...modelOf({ ...config, ...choices }), ...choices };
  const { dimension, gas, smoothing } = model;
  const scheme = create(model);
  const tally = Object.fromEntries(scheme.events.map((event) => [event, 0]));

  /** As the passes leave it in uniform gas at rest, but for what is given. */
  function particle(given = {}) {
    const { mass = 1, density = 1, energy = 1, support = 2 } = given;
    const pressure = pressureOf(gas, density, energy);
    const [none, noMatrix] = [zeros(dimension), zeroMatrix(dimension)];
    return {
      ...{ position: none, velocity: none, mass, density, energy, pressure, volume: 1 },
      ...{ support, inverseSupport: 1 / support, weight: smoothing.targetWeight },
      ...{ start: { mass, energy }, startDensity: density, energyDebt: 0 },
      ...{ soundSpeed: soundSpeedOf(gas, density, pressure), divergence: 0, neighbourFactor: 1 },
      ...{ gradH: 0, balsara: 1, conduction: 0, correction: noMatrix, inverseMoments: noMatrix },
      ...{ densityGradient: none, pressureGradient: none, energyGradient: none },
      ...{ velocityGradient: noMatrix, alpha: scheme.fields.alpha?.initial },
      ...given,
    };
  }

  const pairsOf = (i, all, reach) =>
    all.map((j) => pairOf(i, j)).filter(({ j, r }) => j !== i && r < reach(j));

  /** Runs one pass for i alone. */
  function runPass(pass, i, all, dt = 0) {
    const pairs = pairsOf(i, all, () => i.support);
    scheme.neighbourPasses.find(({ name }) => name === pass).run(i, () => pairs, dt, tally);
    return i;
  }

  /** Finds each H, up to `largestSupport`, and runs all passes. */
  function evaluate(all, largestSupport = 10) {
    for (const i of all) {
      const squares = all.map((j) => pairOf(i, j).r ** 2);
      const { targetWeight } = smoothing;
      Object.assign(
        i,
        solveSupport(smoothing, squares, all.length, targetWeight, 2, largestSupport),
      );
      i.inverseSupport = 1 / i.support;
    }
    for (const { name } of scheme.neighbourPasses) for (const i of all) runPass(name, i, all);
    return all;
  }

  /** An evaluated lattice of unit spacing about the origin, with its central particle first. */
  function lattice(stateAt, { reach = 3, jitter = 0, largestSupport } = {}) {
    const next = random(1);
    const steps = Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);
    const sites = zeros(dimension)
      .reduce((partial) => partial.flatMap((site) => steps.map((x) => [...site, x])), [[]])
      .sort((a, b) => norm(a) - norm(b))
      .map((site) => site.map((x) => x + jitter * (2 * next() - 1)));
    const all = sites.map((position) => particle({ position, ...stateAt(position) }));
    return evaluate(all, largestSupport);
  }

  const exchange = (i, j) => scheme.exchange(i, pairOf(i, j), tally);

  /** What its neighbours give i. In SPH, `force` is dv/dt and `heating` is du/dt. */
  function ratesOf(i, all) {
    const rates = pairsOf(i, all, (j) => Math.max(i.support, j.support))
      .map(({ j }) => exchange(i, j).toI)
      .reduce(plus);
    const force = rates.momentum;
    return { rates, force, heating: rates.energy - dot(i.velocity, force) };
  }

  return { model, scheme, tally, particle, runPass, evaluate, lattice, exchange, ratesOf };
}
