import { expect, test } from 'vitest';
import { integrate, termsFor } from '../support/sources.ts';

const [k, mp, mu, X] = [1.380649e-16, 1.67262192369e-24, 0.6, 0.7];
const energyAt = (T) => (1.5 * k * T) / (mu * mp);

/** With pieces that are steep, flat, falling, and of exponent 1 exactly and nearly. */
const table = [
  [1e4, 1e-25],
  [2e4, 1e-22],
  [4e4, 2e-22],
  [8e4, 4.000000001e-22],
  [2e5, 4.000000001e-22],
  [1e7, 2e-23],
  [1e8, 3e-23],
];

function lambdaAt(T) {
  const row = Math.max(
    0,
    table.slice(0, -1).findLastIndex(([each]) => each <= T),
  );
  const [[T0, L0], [T1, L1]] = table.slice(row);
  return L0 * (L1 / L0) ** (Math.log(T / T0) / Math.log(T1 / T0));
}

/** −dT/dt at one proton mass per cm³. */
const coolingRate = (T) => (X ** 2 * lambdaAt(T)) / (mp * energyAt(1));

/** The temperature after a time, under a steady heating in K/s. */
function cooler(changes = {}) {
  const values = {
    ...{ unit_length: 1, unit_mass: 1, unit_velocity: 1, gamma: 5 / 3, src_cooling_scale: 1 },
    ...{ src_cooling_mu: mu, src_cooling_hydrogen: X, src_cooling_densities: 'nH_nH' },
    src_cooling_temperatures: table.map(([T]) => T),
    src_cooling_lambdas: table.map(([, lambda]) => lambda),
    ...changes,
  };
  const [{ relaxEnergy }] = termsFor(['COOLING_TABLE'], values, {});
  return (T, time, heating = 0) =>
    relaxEnergy({ density: mp, internalEnergy: energyAt(T) }, energyAt(heating), time) /
    energyAt(1);
}

/** ∫ dT / rate, in ln T. */
const timeBetween = (high, low) =>
  integrate(
    ([lnT]) => [1, Math.exp(lnT) / coolingRate(Math.exp(lnT))],
    [Math.log(low), 0],
    Math.log(high / low),
  )[1];

test.for([
  [1e9, 5e8],
  [3e8, 1e6],
  [1e6, 1e5],
  [1e5, 6e4],
  [7e4, 3e4],
  [3.9e4, 2.1e4],
  [1e6, 1.1e4],
])('one step takes gas from %d K to %d K in the time that quadrature gives', ([high, low]) => {
  expect(cooler()(high, timeBetween(high, low)) / low).toBeCloseTo(1, 5);
});

test('many short steps give what one long one does', () => {
  const [cool, time] = [cooler(), timeBetween(1e6, 1.5e4)];
  let T = 1e6;
  for (let step = 0; step < 1000; step++) T = cool(T, time / 1000);
  expect(T / cool(1e6, time)).toBeCloseTo(1, 9);
});

test.for([undefined, 1.3e4, 4e4, 5e7, 2e8])(
  'however stiff, gas stops on a floor of %s',
  (floor) => {
    const [cool, lowest] = [cooler({ src_cooling_min_temperature: floor }), floor ?? 1e4];
    for (const gain of [0, 1e9, -5e8])
      expect(cool(1e9, 1e30, gain / 1e30) / lowest).toBeCloseTo(1, 12);
    // A floor leaves the curve above it as it is, and heats nothing.
    expect(cool(1.2 * lowest, 1e9) / cooler()(1.2 * lowest, 1e9)).toBeCloseTo(1, 12);
    expect(cool(lowest / 2, 1e30) / lowest).toBeCloseTo(0.5, 12);
    expect(cool(lowest, 1, -lowest / 4) / lowest).toBeCloseTo(0.75, 12);
  },
);

test.for([0.5, 3, -1])('with heating of %d times the cooling, it is of second order', (share) => {
  const [cool, heating, time] = [cooler(), share * coolingRate(1e6), 2e5 / coolingRate(1e6)];
  const [exact] = integrate(([T]) => [heating - coolingRate(T)], [1e6], time);
  const error = (steps) =>
    Array.from({ length: steps }).reduce((T) => cool(T, time / steps, heating), 1e6) - exact;
  expect(Math.log2(error(16) / error(32))).toBeCloseTo(2, 1);
});

test.for([
  ['nH_nH', 0.7 * 0.7],
  ['ne_nH', 0.85 * 0.7],
  ['ne_ni', 0.85 * 0.775],
  ['n_n', 1 / 0.36],
])('a constant Λ with %s takes heat at a steady rate', ([densities, product]) => {
  const cool = cooler({
    ...{ src_cooling_temperatures: undefined, src_cooling_lambdas: [1e-35] },
    ...{
      src_cooling_scale: 1e13,
      src_cooling_min_temperature: 10,
      src_cooling_densities: densities,
    },
  });
  expect((mp * energyAt(1e6 - cool(1e6, 1e12))) / (product * 1e-22 * 1e12)).toBeCloseTo(1, 12);
});
