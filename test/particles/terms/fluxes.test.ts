/** What crosses the faces of MFM and MFV, and what a particle makes of it. */
import { describe, expect, test } from 'vitest';
import { changeOf } from '../../../src/particles/time/kick-drift.ts';
import { exact } from '../../../src/physics/riemann/exact.ts';
import { riemannSolvers } from '../../../src/physics/riemann/index.ts';
import { add, normSquared, scale, subtract } from '../../../src/physics/vector.ts';
import { expectClose, numbersIn, setUp } from './harness.ts';

const gas = { gamma: 5 / 3 };
const sideOf = ({ density = 1, pressure = 1, velocity = [0] }) => ({
  ...{ density, pressure },
  velocity: velocity[0],
});

/** A face of unit area whose normal is the x axis; the second particle lies at `position`. */
function across(name, first, second, choices = {}, position = [1, 0]) {
  const { model, particle, exchange, tally } = setUp(name, choices);
  const size = 1 / (2 * model.smoothing.w(Math.hypot(...position) / 2) * position[0]);
  const common = { pressure: 1, inverseMoments: [scale(size, [1, 0]), [0, 0]] };
  const rates = exchange(
    particle({ ...common, ...first }),
    particle({ ...common, position, ...second }),
  );
  const fallbacks = Object.keys(tally).filter((event) => tally[event] > 0);
  const [toI, toJ] = [rates.toI, rates.toJ].map(numbersIn);
  return { toI, toJ, flux: toJ, advect: rates.advect, fallbacks };
}

const sod = [
  { density: 1, pressure: 1, velocity: [0.7, 0.2] },
  { density: 0.125, pressure: 0.1, velocity: [0.5, -0.4] },
];
const closingAt = (speed) => [1, -1].map((sign) => ({ velocity: [0.5 * sign * speed, 0] }));

describe('MFM', () => {
  function expectStar({ flux, fallbacks }, sides, expectedFallbacks) {
    const { pressure, velocity } = exact.star(gas, ...sides.map(sideOf));
    expectClose(flux, [pressure * velocity, pressure, 0]);
    expect(fallbacks).toEqual(expectedFallbacks);
  }

  test('a face pushes with the star pressure and works at the speed of the contact', () => {
    const face = across('MFM', ...sod);
    expectStar(face, sod, []);
    expectClose(face.toI, scale(-1, face.toJ));
  });

  test.each([0.5, 100])('a collision at %d needs no fallback', (speed) => {
    expectStar(across('MFM', ...closingAt(speed)), closingAt(speed), []);
  });

  test.each([
    ['the normal', [10, -10], 0],
    ['the line between the particles', [0, 10], -10],
  ])('nor does an approach along %s alone', (_, velocity, slope) => {
    const first = { velocity, pressureGradient: [slope ** 2 / 10, 0] };
    const { flux, fallbacks } = across('MFM', first, {}, { limiter: 'NONE' }, [1, 1]);
    expect(flux[1]).toBeGreaterThan(2);
    expect(fallbacks).toEqual([]);
  });

  test('nor does gas without pressure', () => {
    expect(across('MFM', { pressure: 0 }, { pressure: 0 }).fallbacks).toEqual([]);
  });

  test.each([
    ['too high', 'TRRS', 100],
    ['zero', 'HLLC', -4],
  ])('an estimate that is %s gives way to the exact solver', (_, riemann, speed) => {
    const sides = closingAt(speed);
    expectStar(across('MFM', ...sides, { riemann }), sides, ['exactSolver']);
  });

  test('so does one whose speed is not a number', () => {
    const { star } = riemannSolvers.HLLC;
    riemannSolvers.HLLC.star = () => ({ pressure: 0.5, velocity: NaN });
    try {
      expectStar(across('MFM', ...sod, { riemann: 'HLLC' }), sod, ['exactSolver']);
    } finally {
      riemannSolvers.HLLC.star = star;
    }
  });

  /** Slopes raise the pressure at the face from 1 to this. */
  function overshooting(pressure, [first, second] = [{}, {}]) {
    const slope = (sign) => ({ pressureGradient: [2 * sign * (pressure - 1), 0] });
    return across(
      'MFM',
      { ...first, ...slope(1) },
      { ...second, ...slope(-1) },
      { limiter: 'NONE' },
    );
  }

  test.each([
    [1.25, []],
    [1.35, ['exactSolver']],
    [1.8, ['exactSolver']],
  ])("a face at %d times its particles' pressure is kept", (pressure, fallbacks) => {
    expectStar(overshooting(pressure), [{ pressure }, { pressure }], fallbacks);
  });

  test('one far above it falls to first order', () => {
    const sides = closingAt(0.1);
    expectStar(overshooting(1.9, sides), sides, ['exactSolver', 'firstOrder']);
  });

  test('if even that overflows, the two sides are taken to be at rest', () => {
    const face = across('MFM', ...closingAt(1e200));
    expectStar(face, [{}, {}], ['exactSolver', 'firstOrder', 'facesAtRest']);
  });

  test.each([
    ['is counted', {}, 0, 1],
    ['is not if sources may cool the gas', { hasHeatSources: true }, 0, 0],
    ['is not if fallbacks lent the heat', {}, 1, 0],
  ])('under gravity, a fall of the entropy by 10⁵ %s', (_, choices, energyDebt, count) => {
    const { scheme, particle, tally } = setUp('MFM', { hasGravity: true, ...choices });
    const i = particle({ peakEntropy: 0, energyDebt });
    const counts = [1, 1e-3, 2e-5, 5e-6].map((entropy) => {
      i.density = entropy ** -1.5;
      scheme.endStep?.(i, { tally: { events: tally } });
      return tally.entropyLost ?? 0;
    });
    expect(counts).toEqual([0, 0, 0, count]);
  });
});

describe('MFV', () => {
  /** [energy, ...momentum, mass] through a face that moves at `speed`. */
  function eulerFlux({ density, pressure, velocity }, speed = 0) {
    const mass = density * (velocity[0] - speed);
    const energy = (1.5 * pressure) / density + 0.5 * normSquared(velocity);
    const carried = scale(mass, [energy, ...velocity, 1]);
    return add(carried, [pressure * velocity[0], pressure, 0, 0]);
  }
  const stream = (u, v) => ({ density: 2, pressure: 3, velocity: [u, v] });

  test.each([1, -1])('gas moving at %i brings its shear and tracers from upwind', (u) => {
    const sides = [0.3, 0.8].map((x) => stream(u, 5 * x));
    const { flux, advect } = across('MFV', ...sides, { motion: 'fixed' });
    expectClose(flux, eulerFlux(sides[u > 0 ? 0 : 1]));
    expectClose(advect(0.3, 0.8), 2 * u * (u > 0 ? 0.3 : 0.8));
  });

  test('the shear is taken at the face', () => {
    const velocityGradient = [
      [0, 0],
      [2, 0],
    ];
    const sides = [1, 3].map((v) => ({ ...stream(1, v), velocityGradient }));
    expectClose(across('MFV', ...sides, { motion: 'fixed' }).flux, eulerFlux(stream(1, 2)));
  });

  test('a face moves with the mean of its particles, steering included', () => {
    const sides = [0.2, 0.6].map((speed) => ({ ...stream(1, 4), nextSteering: [speed, 0.5] }));
    expectClose(across('MFV', ...sides).flux, eulerFlux(sides[0], 1));
    expectClose(across('MFV', ...sides, { motion: 'steered' }).flux, eulerFlux(sides[0], 1.4));
  });

  test("a flux that is not finite is replaced by that of the particles' own states", () => {
    const broken = { ...sod[0], pressureGradient: [Infinity, 0] };
    const { flux, fallbacks } = across('MFV', broken, sod[1], { limiter: 'NONE', riemann: 'HLLC' });
    expectClose(flux, across('MFV', ...sod).flux);
    expect(fallbacks).toEqual(['firstOrder']);
  });

  test('the two ends share the potential energy of the gas that falls between them', () => {
    const gains = (motion) => {
      const { scheme } = setUp('MFV', { motion, hasGravity: true });
      const sides = sod.map((side, k) => {
        const i = { ...side };
        scheme.predict(i, { state: {} }, { modules: [{ potential: () => [7, 3][k] }] });
        return i;
      });
      const [heavy, light] = [true, false].map((hasGravity) =>
        across('MFV', ...sides.map((i) => ({ ...i, volume: 1 })), { motion, hasGravity }),
      );
      const gained = [subtract(heavy.toI, light.toI), subtract(heavy.toJ, light.toJ)];
      return { gained, mass: light.flux[3] };
    };
    const { gained, mass } = gains('moving');
    expect(mass).toBeGreaterThan(0.1);
    expectClose(gained, Array(2).fill([0.5 * mass * (7 - 3), 0, 0, 0]));
    // The kicks do that work on particles that do not move with the gas.
    expectClose(gains('fixed').gained, Array(8).fill(0));
  });

  test('a particle that takes in gas mixes with it, and turns the lost motion into heat', () => {
    const { scheme, particle } = setUp('MFV');
    const i = particle({ mass: 3, energy: 2 });
    const variables = { mass: {}, velocity: {}, energy: {}, dye: { advected: true } };
    // One unit of mass with v = (5, 0), u = 6 and a tracer of 1.
    const change = changeOf({ modules: [scheme], declared: { variables } }, i, {
      integral: { energy: 6 + 0.5 * 5 ** 2, momentum: [5, 0], mass: 1, dye: 1 },
      before: { mass: 3, velocity: [1, 0], energy: 2, dye: 0.2 },
      predicting: false,
    });
    const dissipated = 0.5 * (3 / 4) * (5 - 1) ** 2;
    expectClose(
      [change.mass, change.velocity, change.energy, change.dye],
      [1, [1, 0], (3 * 2 + 6 + dissipated) / 4 - 2, (3 * 0.2 + 1) / 4 - 0.2],
    );
  });

  test('a prediction that would empty a particle spreads its change over half of the mass', () => {
    const { scheme, particle } = setUp('MFV');
    const integral = { energy: 0, momentum: [3, 0], mass: -2 };
    const step = { integral, before: { velocity: [0, 0] }, predicting: true };
    expectClose(scheme.change(particle({ mass: 2 }), step).velocity, [3, 0]);
  });

  test('the mass that crosses a boundary is counted', () => {
    const { scheme, particle } = setUp('MFV');
    const rates = { energy: 1, momentum: [2, 3], mass: 4 };
    expect(scheme.conservedRates(particle(), rates)).toEqual(rates);
  });

  test('a step takes at most a quarter of the mass, and brings at most as much again', () => {
    const { scheme, particle } = setUp('MFV');
    const longest = (rate) => scheme.longestStep(particle({ mass: 8, rate: { mass: rate } }));
    expect([longest(-4), longest(4), longest(0)]).toEqual([0.5, 2, Infinity]);
  });

  test('signals to a fixed particle also come with the wind', () => {
    const { lattice, scheme } = setUp('MFV', { motion: 'fixed' });
    const [i] = lattice(() => ({ velocity: [3, 4] }));
    expectClose(i.signalSpeed, 2 * (i.soundSpeed + 5));
    expectClose(scheme.driftVelocity(i, i.velocity), [0, 0]);
  });

  test.each([
    [0.2, 0],
    [0.25, 0.5],
    [0.4, 1],
  ])('a particle %d radii off centre is steered back at %d c', (offset, mach) => {
    const { model, scheme, particle, runPass } = setUp('MFV', { motion: 'steered' });
    // One neighbour at unit distance, which holds the share `offset` of the weight.
    const i = particle({ volume: Math.PI, weight: model.smoothing.w(1 / 2) / offset });
    runPass('gradients', i, [particle({ position: [0, 1] })]);
    scheme.endStep(i);
    expectClose(scheme.driftVelocity(i, [2, 0]), [2, -mach * i.soundSpeed]);
  });
});

describe.each(['MFM', 'MFV'])('%s', (name) => {
  /** For gas of u = 1, compressed eightfold to u = 4, that the fluxes leave with `energy`. */
  function ending(energy, coldFlow = {}) {
    const { model, scheme, particle, tally } = setUp(name, {
      ...{ hasGravity: 'gravity' in coldFlow, coldFlow: { gravity: 0, kinetic: 0, ...coldFlow } },
    });
    const support = 2 * model.smoothing.supportRatio * model.eta;
    const i = particle({ startDensity: 1 / 8, support, gravity: [3, 4], relativeSpeedSquared: 18 });
    const safe = scheme.safeEnergy(i, energy, {}, tally);
    return [Number(safe.toFixed(9)), tally.negativeEnergy, tally.coldFlow];
  }

  test('gas that has flowed in gets no heat from the adiabat', () => {
    const { scheme, particle, tally } = setUp('MFV');
    const i = particle({ start: { mass: 1, energy: 6 }, startDensity: 1, density: 3 });
    expectClose(scheme.safeEnergy(i, -1, { mass: 2 }, tally), 2);
  });

  test('a negative energy gives way to the adiabat', () => {
    expect(ending(0.01)).toEqual([0.01, 0, 0]);
    expect(ending(-0.01)).toEqual([4, 1, 0]);
  });

  test.each([
    ["gravity's work over a spacing", { gravity: 0.1 }],
    ["the energy in a neighbour's frame", { kinetic: 0.1 }],
  ])('so does one below a given share of %s', (_, coldFlow) => {
    expect(ending(1.01, coldFlow)).toEqual([1.01, 0, 0]);
    expect(ending(0.99, coldFlow)).toEqual([4, 0, 1]);
  });

  test('between its steps a particle has the volume of its predicted mass and density', () => {
    const { scheme, particle } = setUp(name);
    const i = particle({ mass: 2, density: 4 });
    scheme.predict(i);
    expect(i.volume).toBe(0.5);
  });

  test('a wall holds up gas in hydrostatic balance', () => {
    const { scheme } = setUp(name);
    const pull = [-0.4, 0];
    const ghost = { pressure: 1.4, pressureGradient: scale(-1, pull) };
    scheme.supportImage(ghost, {}, pull);
    const { flux } = across(name, ghost, { pressure: 1, pressureGradient: pull });
    expectClose(flux.slice(0, 2), [0, 1.2]);
  });
});
