import { describe, expect, test } from 'vitest';
import { checkedSources } from '../src/check-sources.ts';
import { createSimulation, InputError, RunError } from '../src/index.ts';
import { meshOf } from './mesh/support.ts';
import { tube } from './support/gas.ts';

const gases = {
  particles: tube([32], { velocity: () => [0] }),
  mesh: meshOf([32], () => [1, 1, 0]),
};
const idle = () => ({});

async function run(gas, source, warn = () => {}) {
  const simulation = await createSimulation(gas, {}, { sources: [idle, source], threads: 1, warn });
  try {
    simulation.advanceTo(0.05);
    return simulation.state();
  } finally {
    simulation.close();
  }
}

const parcel = { time: 0, position: [0.5, 0.25], velocity: [0, 0], density: 1, internalEnergy: 1 };
const call = (source, changes = {}) =>
  checkedSources([source], () => {})[0]({ ...parcel, ...changes });

test.each([
  [[0, 1], /returned an array .* Return \{ acceleration, heating \}/],
  [3, /returned a number/],
  [undefined, /returned undefined/],
  [null, /returned null/],
  [Promise.resolve({}), /a promise .* cannot be async/],
  [new Map(), /a map/],
  [{ accelaration: [0, 1] }, /"accelaration" .* Did you mean acceleration/],
  [{ acceleration: [0, 1], Heating: 1 }, /Did you mean heating/],
  [{ force: [0, 1] }, /unknown key "force"/],
  [{ acceleration: 1 }, /a number as its acceleration/],
  [{ acceleration: { x: 0, y: 1 } }, /an object as its acceleration/],
  [{ acceleration: [1] }, /1 component .* list of 2 numbers/],
  [{ acceleration: [0, 1, 0, 0] }, /4 components/],
  [{ acceleration: [0, 0, -1] }, /acceleration\[2\] = -1/],
  [{ acceleration: [0, undefined] }, /undefined in its acceleration/],
  [{ heating: [1, 2] }, /an array as its heating/],
])('a source that returns %o is refused', (result, message) => {
  expect(() => call(() => result)).toThrow(InputError);
  expect(() => call(() => result)).toThrow(message);
});

test.each([
  {},
  { heating: undefined, acceleration: undefined },
  { acceleration: [0, 1, 0] },
  { acceleration: [0, 1, NaN] },
  { acceleration: Float32Array.of(0, 1), heating: -1 },
])('a source may return %o', (result) => expect(call(() => result)).toBe(result));

test('gas that is already not finite is not blamed on the source', () => {
  const refuse = () => {
    throw new RangeError('outside the table');
  };
  for (const source of [({ density }) => ({ heating: -density }), refuse]) {
    expect(call(source, { density: NaN }).heating).toBeNaN();
  }
});

test('an infinite acceleration is refused', () => {
  expect(() => call(() => ({ acceleration: [0, -1 / 0] }))).toThrow(
    /acceleration = \(0, -Infinity\)/,
  );
});

test('a root of a negative energy is put down to the step', () => {
  const cooling = ({ internalEnergy }) => ({ heating: -Math.sqrt(internalEnergy) });
  expect(() => call(cooling, { internalEnergy: -1 })).toThrow(/more heat in one step/);
});

test.each([
  [[idle, 'COOLING'], /sources\[1\] is a string, not a function/],
  [[{ acceleration: [1] }], /sources\[0\] is an object/],
  [idle, /sources is a function: give a list/],
])('%o is no list of sources', (sources, message) =>
  expect(createSimulation(gases.particles, {}, { sources })).rejects.toThrow(message),
);

describe.each(Object.entries(gases))('with %s', (_, gas) => {
  test('a wrong shape names its source', async () => {
    const wind = () => [1];
    await expect(run(gas, wind)).rejects.toThrow(/sources\[1\] \(wind\) returned an array/);
  });

  test.each([0, 0.02])('a NaN from t = %d names its source and place', async (start) => {
    const lamp = ({ time, position: [x] }) => ({ heating: time >= start && x > 0.9 ? NaN : 0 });
    await expect(run(gas, lamp)).rejects.toThrow(
      /sources\[1\] \(lamp\) returned heating = NaN at t = 0.* position \(0\.9/,
    );
  });

  test('what a source throws is kept as the cause', async () => {
    const cause = new RangeError('outside the table');
    const table = ({ time }) => {
      if (time > 0.02) throw cause;
      return {};
    };
    const error = await run(gas, table).catch((error) => error);
    expect(error).toBeInstanceOf(RunError);
    expect(error.message).toMatch(/\(table\) threw "RangeError: outside the table" at t = 0\.0/);
    expect(error.cause).toBe(cause);
  });

  test('a key beside the rates draws one warning, and the rates act', async () => {
    const warnings = [];
    const source = () => ({ acceleration: Float64Array.of(2, 0, 0), label: 'push' });
    const { velocity } = await run(gas, source, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/"label", which has no effect/)]);
    expect(velocity.reduce((sum, v) => sum + v) / 32).toBeCloseTo(0.1, 5);
  });
});
