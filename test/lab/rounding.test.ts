import { expect, test } from 'vitest';
import { run } from '../../src/lab/index.ts';
import { seededRandom } from '../../src/lab/numerics.ts';

const front = [1, 1, 1, 1, 1, 0, 0, 0, 0, 0];
const advance = (scheme, law, values, steps, lambda = 0.15) =>
  run({ scheme, law, values, steps, lambda, set: { ends: 'open' }, watch: [] });

test.each([0.1, 0.2, 0.3, 0.4, 0.45])('compression moves a sharp front by λ = %d', (lambda) => {
  const { values } = advance('harten-compression', 'advection', front, 1, lambda);
  expect(values).toEqual(front.with(5, lambda).map((value) => expect.closeTo(value, 12)));
});

const [dense, thin] = [
  [1, 0, 1],
  [0.125, 0, 0.1],
];
const scalarData = [
  front,
  [0.2, 0.2, 0.2, 0.7, 0.7, 1, 1, 1, 0.6, 0.6, 0.2, 0.2],
  [1, 1, 1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.5, 0.5, 2, 0.5, 0.5],
  [-1, -1, -1, -1, 1, 1, 1, 1, 0, 0, 0],
];
const data = {
  advection: scalarData,
  burgers: scalarData,
  euler: [
    front.map((value) => (value ? dense : thin)),
    [[1, 0.5, 1], [3, 0.5, 1], thin].flatMap((state) => Array(4).fill(state)),
  ],
};

test.each([
  ['harten-compression', 'advection'],
  ['jeng-payne', 'advection'],
  ['jeng-payne', 'burgers'],
  ['dubey-extrema', 'advection'],
  ['dubey-extrema', 'burgers'],
  ['dubey-ftcs', 'advection'],
  ['dubey-ftcs', 'burgers'],
  ['dubey-ftcs', 'euler'],
  ['shi', 'burgers'],
  ['shi', 'euler'],
])('the last bit of the data throws no switch of %s on %s', (scheme, law) => {
  const random = seededRandom(1);
  const shaken = (value) => (Array.isArray(value) ? value.map(shaken) : value + 3e-16 * random());
  for (const values of data[law]) {
    const plain = advance(scheme, law, values, 4).values;
    for (let trial = 0; trial < 5; trial++) {
      expect(advance(scheme, law, shaken(values), 4).values).toEqual(
        plain.map((value) => expect.closeTo(value, 6)),
      );
    }
  }
});

test('an odd wave stays odd through its sonic points', () => {
  const set = { amplitude: -1, epsilon: 0 };
  const { values } = run({
    scheme: 'jeng-payne',
    law: 'burgers',
    problem: 'sine',
    n: 40,
    time: 0.25,
    set,
  });
  expect(values.toReversed()).toEqual(values.map((value) => expect.closeTo(-value, 12)));
});

test('end states that differ by rounding are equal', () => {
  const { warnings } = advance('harten-unsplit', 'advection', [0.3, 1, 1, 0.1 + 0.2], 1);
  expect(warnings.join()).toMatch(/nothing is compressed/);
});
