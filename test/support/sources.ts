/** Sources with values for tests, and a reference for what they should do. */
import { chooseSources, termsOf } from '../../src/physics/sources/chosen.ts';
import { sources } from '../../src/physics/sources/index.ts';

/** In these units, u is about T/10⁴ K, and gas of unit density cools in about unit time. */
const shared = {
  ...{ gravity_constant: 1, gamma: 5 / 3 },
  ...{ unit_length: 3e16, unit_mass: 3e25, unit_velocity: 1e6 },
  src_cooling_temperatures: [1e3, 1e4, 3e4, 1e5],
  src_cooling_lambdas: [1e-24, 1e-22, 3e-22, 1e-22],
};

/** Values with which the source works, with `number` for each plain number. */
export function sampleValues(name, number, { keepDefaults = true } = {}) {
  const own = Object.entries(sources[name].parameters)
    .filter(([, key]) => !key.otherwise)
    .map(([name, key]) => [name, keepDefaults || key.choices ? (key.default ?? number) : number]);
  return { ...shared, ...Object.fromEntries(own) };
}

export function termsFor(names, values, box) {
  const chosen = chooseSources(names, values, box);
  return termsOf(chosen, chosen.tabulated.flat());
}

/** dy/dt = rate(y) by many classical Runge-Kutta steps. */
export function integrate(rate, start, time, steps = 20_000) {
  const h = time / steps;
  const ahead = (y, slope, share) => y.map((each, k) => each + share * h * slope[k]);
  let y = start;
  for (let step = 0; step < steps; step++) {
    const k1 = rate(y);
    const k2 = rate(ahead(y, k1, 0.5));
    const k3 = rate(ahead(y, k2, 0.5));
    const k4 = rate(ahead(y, k3, 1));
    y = y.map((each, k) => each + (h / 6) * (k1[k] + 2 * k2[k] + 2 * k3[k] + k4[k]));
  }
  return y;
}
