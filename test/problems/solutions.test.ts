import { describe, expect, test } from 'vitest';
import { comparisonOf, referenceFor } from '../../src/analysis/compare.ts';
import { buildProblem } from '../../src/problems/build/build.ts';
import { dimensionsOf, resolveOptions } from '../../src/problems/build/options.ts';
import { problems } from '../../src/problems/index.ts';
import { coolingZone } from '../../src/problems/solutions/cooling-zone.ts';
import { sedovProfile } from '../../src/problems/solutions/sedov-profile.ts';

function solutionOf(
  name,
  time,
  { options = {}, dimension = undefined, end = 'transmissive' } = {},
) {
  const setup = problems[name].setUp(resolveOptions(name, options, dimension));
  const [[low, high]] = setup.extent;
  const box = { origin: [low, 0, 0], size: [high - low, 1, 1] };
  return setup.solution(time, { box, ends: [end, end] });
}

describe('the Sedov profile', () => {
  test.each([
    [5 / 3, 1, 0.602935],
    [5 / 3, 3, 0.49359],
    [1.4, 2, 0.984074],
    [1.4, 3, 0.851072],
  ])('has the known energy constant for gamma %f in %iD', (gamma, d, alpha) => {
    expect(sedovProfile(gamma, d).alpha).toBeCloseTo(alpha, 5);
  });

  test.each([1.1, 2, 3])('holds the swept-up mass for gamma %f', (gamma) => {
    const mass = (sedovProfile(gamma, 3).integral(({ g }) => g) * (gamma + 1)) / (gamma - 1);
    expect(mass / ((4 * Math.PI) / 3)).toBeCloseTo(1, 3);
  });
});

describe('a tube', () => {
  test('has a mirrored second jump in a periodic box', () => {
    const { gasAt } = solutionOf('sod-periodic', 0.2, { end: 'periodic' });
    expect(gasAt([1.25, 0, 0]).density).toBeCloseTo(0.22980575, 7);
    expect(gasAt([1.75, 0, 0]).density).toBeCloseTo(0.22980575, 7);
    expect(gasAt([1.75, 0, 0]).velocity[0]).toBeCloseTo(-0.84119485, 7);
  });

  test('leaves out what a shock has touched since it met a wall', () => {
    const walled = solutionOf('sod', 0.3, { end: 'reflective' });
    expect(walled.gasAt([0.99, 0, 0])).toBeUndefined();
    expect(walled.gasAt([0.6, 0, 0]).density).toBeCloseTo(0.42632, 5);
    expect(solutionOf('sod', 0.3).gasAt([0.99, 0, 0]).density).toBeCloseTo(0.26557, 5);
  });

  test('carries a contact round a periodic box for ever', () => {
    const options = { u_L: 1, u_R: 1, p_R: 1, boundary_x: 'periodic' };
    const { gasAt } = solutionOf('two-state', 7.25, { options, end: 'periodic' });
    expect([0.1, 0.5, 0.9].map((x) => gasAt([x, 0, 0]).density)).toEqual([0.125, 1, 0.125]);
  });

  test('in a heat bath has the isothermal plateau', () => {
    expect(solutionOf('heat-bath', 0.3).gasAt([0.6275, 0, 0]).density).toBeCloseTo(0.442534, 5);
  });
});

test.each(['gresho', 'yee'])('the pressure of %s holds its rotation', (name) => {
  const { gasAt } = solutionOf(name, 0);
  const centre = name === 'yee' ? 0 : 0.5;
  for (const r of [0.1, 0.3, 0.45]) {
    const [inner, gas, outer] = [-1e-5, 0, 1e-5].map((dr) => gasAt([centre + r + dr, centre, 0]));
    const gradient = (outer.pressure - inner.pressure) / 2e-5;
    expect(gradient).toBeCloseTo((gas.density * gas.velocity[1] ** 2) / r, 6);
  }
});

test('the cooling zone joins the adiabatic shock to the isothermal layer', () => {
  const zone = coolingZone(5 / 3, 0.00634);
  const energyAt = (depth) => (1.5 * zone.at(depth).pressure) / zone.at(depth).density;
  expect(zone.layer.density).toBeCloseTo(238.6, 1);
  expect(energyAt(0)).toBeCloseTo(0.289, 3);
  expect(energyAt(0.049)).toBeGreaterThan(2 * 0.00634);
  expect(energyAt(0.05)).toBeLessThan(2 * 0.00634);
});

test('the blast-wave reference agrees with an independent calculation', () => {
  const { gasAt } = solutionOf('woodward-colella', 0.038);
  const known = { 0.2: 0.161, 0.55: 0.186, 0.62: 2.09, 0.7: 4.18, 0.74: 3.25, 0.83: 0.851 };
  for (const [x, density] of Object.entries(known)) {
    expect(Math.abs(gasAt([Number(x), 0, 0]).density / density - 1)).toBeLessThan(0.02);
  }
});

test('a solution says when it has stopped holding', () => {
  expect(solutionOf('sedov', 1, { dimension: 3 })).toMatch(/edge of the box/);
  expect(solutionOf('noh', 0.6).gasAt([0.35, 0, 0])).toBeUndefined();
  expect(solutionOf('woodward-colella', 0.02)).toMatch(/only for t = 0.038/);
});

const everySetUp = Object.entries(problems).flatMap(([name, problem]) =>
  dimensionsOf(problem).flatMap((dimension) =>
    (problem.ownSites ? [undefined] : ['particles', 'mesh']).map((kind) => [name, dimension, kind]),
  ),
);

test.each(everySetUp)('%s in %iD as %s starts on its solution', async (name, dimension, kind) => {
  const width = dimension === 3 && kind ? 0.1 : undefined;
  const { state } = await buildProblem(name, { dimension, n: 12, options: { kind, width } });
  const { linf, count, caveats } = comparisonOf(referenceFor(state));
  expect(count).toBeGreaterThan(0);
  expect(caveats).toEqual([]);
  if (linf) expect(Math.max(...Object.values(linf))).toBeLessThan(1e-12);
});
