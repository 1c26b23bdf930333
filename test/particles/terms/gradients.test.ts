/** The meshless schemes' volumes, gradients and limiters. */
import { describe, expect, test } from 'vitest';
import {
  faceStates,
  faceValues,
} from '../../../src/particles/modules/hydro/meshless/reconstruction.ts';
import { expectClose, pairOf, setUp } from './harness.ts';

const gradientsOf = (i) => [i.densityGradient, i.pressureGradient, i.velocityGradient];

/** The gradient pass for a particle at the origin with H = 2. */
function among(positions, stateAt, choices = {}, own = {}) {
  const dimension = positions[0].length;
  const { particle, runPass, tally, model } = setUp('MFM', { dimension, ...choices });
  const i = particle({ ...stateAt([0, 0]), ...own });
  const others = positions.map((position) => particle({ position, ...stateAt(position) }));
  return { ...runPass('gradients', i, others), tally, model };
}

const scattered = [
  [1, 0.2],
  [-0.3, 1.1],
  [-1.2, -0.4],
  [0.5, -0.9],
];
const linear = ([x, y]) => ({
  density: 9 + x + 2 * y,
  pressure: 20 - 3 * x + y,
  velocity: [4 * x - y, 2 * y],
});

test("the density is a particle's own mass over its share of space", () => {
  const [i] = setUp('MFM').lattice(([x]) => ({ mass: x === 0 ? 3 : 50, energy: 2 }));
  expectClose([i.volume, i.density, i.pressure], [1, 3, 4], 0.01);
});

describe('gradients', () => {
  test('are exact for linear fields, however the neighbours lie', () => {
    const i = among(scattered, linear);
    expectClose(gradientsOf(i), [1, 2, -3, 1, 4, -1, 0, 2]);
    expectClose(i.divergence, 6);
    expect(i.tally.illConditioned).toBe(0);
  });

  test('are dropped by a particle that owes more energy than it has', () => {
    const owing = (energyDebt) => among(scattered, linear, {}, { mass: 2, energyDebt });
    expectClose(gradientsOf(owing(1.9)), gradientsOf(owing(0)));
    expectClose(gradientsOf(owing(2.1)), Array(8).fill(0));
    expectClose(owing(2.1).divergence, 6);
  });

  test('come with the speed of the fastest signal and of the fastest neighbour', () => {
    const state = ([x]) => ({ soundSpeed: 2 + x, velocity: [x > 0 ? -3 : 5 * x] });
    const i = among([[-1], [1]], state, { coldFlow: { gravity: 0, kinetic: 0.1 } });
    expectClose([i.signalSpeed, i.relativeSpeedSquared], [2 + 3 + 3, 5 ** 2]);
  });
});

describe('a particle whose neighbours lie nearly in a line', () => {
  const flattened = (width) => [
    [1, 0],
    [-1, 0],
    [0, width],
    [0, -width],
  ];

  test("is counted, and takes the kernel's gradient", () => {
    const i = among(flattened(0.01), linear, { limiter: 'NONE' }, { volume: 3 });
    expect(i.tally.illConditioned).toBe(1);
    expectClose(i.inverseMoments, [0, 0, 0, 0]);
    expectClose(i.densityGradient[0], -3 * 2 * i.model.smoothing.slope(1, 1 / 2));
  });

  test.each([
    ['seeks a tenth more neighbours', 0.01, 1.5, 1.65],
    ['up to twice the usual number', 0.01, 1.9, 2],
    ['keeps them while it is only just well-conditioned', 0.08, 1.5, 1.5],
    ['gives them back once they lie evenly', 1, 1.65, 1.5],
    ['down to the usual number', 1, 1.05, 1],
  ])('%s', (_, width, neighbourFactor, next) => {
    expectClose(among(flattened(width), linear, {}, { neighbourFactor }).neighbourFactor, next);
  });
});

describe('the limiter of gradients', () => {
  /** Density, pressure and velocity all take these values, at −spacing, 0 and spacing. */
  function slopes(values, { spacing = 1, ...choices } = {}) {
    const state = ([x]) => {
      const value = values[1 + Math.sign(x)];
      return { density: value, pressure: value, velocity: [value] };
    };
    return gradientsOf(among([[-spacing], [spacing]], state, choices));
  }
  const toFace = 0.4 * 2;

  test('keeps a face within the smaller jump, and a tenth of the larger but for density', () => {
    const expected = [0.1, 0.1 + 0.3, 0.1 + 0.3].map((change) => change / toFace);
    expectClose(slopes([9.9, 10, 13]), expected);
    expectClose(slopes([7, 10, 10.1]), expected);
  });

  test('flattens the density at a peak', () => expectClose(slopes([9, 10, 7])[0], 0));

  test('never lets a face pass the farthest value', () => {
    expectClose(slopes([9, 10, 11], { spacing: 0.2 }), Array(3).fill(1 / toFace));
  });

  test('keeps density and pressure positive across the kernel', () => {
    expectClose(slopes([0.1, 1, 1.9]), [1 / 2, 1 / 2, 0.9]);
  });

  test('gives way to a limiter chosen by name', () => {
    expectClose(slopes([9.9, 10, 13], { limiter: 'MINMOD' }), Array(3).fill(3.1 / 2));
  });
});

describe('the values at a face', () => {
  test('move by at most half of the jump, either way', () => {
    expectClose(faceValues({}, 1, 3, 1, 0.5), [1.5, 2.75]);
    expectClose(faceValues({}, 1, 3, 9, -9), [2, 4]);
  });

  test("with a limiter chosen by name are a mesh's", () => {
    // Cells of 0.5, 1, 3 and 8, whose central slopes are 1.25 and 3.5.
    expectClose(faceValues({ limiter: 'MINMOD' }, 1, 3, 1.25, 3.5), [1 + 0.5 / 2, 3 - 2 / 2]);
  });

  function sides(first, second, choices) {
    const { model, particle } = setUp('MFM', { dimension: 1, ...choices });
    const [i, j] = [particle(first), particle({ position: [1], ...second })];
    return faceStates(model, i, pairOf(i, j), [1], [i.velocity[0], j.velocity[0]]).map(
      ({ density, pressure, velocity }) => [density, pressure, velocity],
    );
  }

  test('meet half-way in linear fields', () => {
    const slopes = { densityGradient: [2], pressureGradient: [4], velocityGradient: [[6]] };
    const second = { density: 3, pressure: 5, velocity: [6], ...slopes };
    expectClose(sides({ pressure: 1, ...slopes }, second), [2, 3, 3, 2, 3, 3]);
  });

  test('keep a quarter of the density and pressure', () => {
    const sloping = (slope) => ({ densityGradient: [slope], pressureGradient: [slope] });
    const [first, second] = [-99, 99].map((slope) => ({ pressure: 8, ...sloping(slope) }));
    expectClose(sides(first, second, { limiter: 'NONE' }), [0.25, 2, 0, 0.25, 2, 0]);
  });

  test('keep the temperature of an isothermal gas', () => {
    const first = { energy: 4, densityGradient: [2] };
    const isothermal = sides(first, { energy: 4, density: 3 }, { gas: { gamma: 1 } });
    expectClose(isothermal, [2, 8, 0, 3, 12, 0]);
  });
});
