import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { State } from '../../src/core/state.ts';
import type { ParameterInput } from '../../src/simulation/parameters/keys.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { parameterReference, referencePath } from '../../tools/parameter-reference.ts';
import { listener, tube } from '../support/gas.ts';

const cube = tube([4, 4, 4]);

function resolve(input: ParameterInput, gas: State = cube) {
  const { warn, warnings } = listener();
  return { ...prepare(gas, input, { warn }), warnings };
}

test.for<[ParameterInput, object]>([
  [
    {},
    {
      solver: 'MFC',
      riemann: 'HLLC',
      eta: 1.2348,
      ccfl: 0.9,
      gamma: 5 / 3,
      timestep: 'global',
      sources: [],
    },
  ],
  [{ faces: 'VILA' }, { solver: 'MFM' }],
  [{ nngb: 48 }, { eta: expect.closeTo(1.2348, 4) }],
  [{ eta: 0, nngb: 0 }, { eta: 1.2348 }],
  [
    { solver: 'meshless_ivanova', particle_motion: 'fixed' },
    { solver: 'MFV', faces: 'IVANOVA' },
  ],
  [{ limiter: 'van_leer' }, { limiter: 'VANLEER' }],
  [
    { boundary: '1', boundary_z: 'open' },
    { boundary_x: ['transmissive', 'transmissive'], boundary_z: ['open', 'open'] },
  ],
  [
    { src_const_acc_y: -1, src_const_acc_r: 0 },
    { sources: ['CONSTANT'], src_const_acc_x: 0 },
  ],
  [{ sources: 'drag constant', src_drag_time: 1 }, { sources: ['CONSTANT', 'DRAG'] }],
])('%j resolves, and resolves again to the same', ([input, expected]) => {
  const { parameters } = resolve(input);
  expect(parameters).toMatchObject(expected);
  expect(resolve(JSON.parse(JSON.stringify(parameters))).parameters).toEqual(parameters);
});

test("gamma is the parameter, else the file's", () => {
  expect(resolve({}, { ...cube, gamma: 1.4 }).parameters.gamma).toBe(1.4);
  expect(resolve({ gamma: 2 }, { ...cube, gamma: 1.4 }).parameters.gamma).toBe(2);
  expect(() => resolve({}, { ...cube, gamma: 1 })).toThrow(/eos = isothermal/);
});

test.for<[ParameterInput, RegExp]>([
  [{ solver: 'SPH', riemann: 'EXACT' }, /riemann is ignored/],
  [{ particle_motion: 'fixed' }, /only to MFV/],
  [{ nx: 100 }, /nx is ignored/],
  [{ sound_speed: 1 }, /only with eos = isothermal/],
  [{ sources: 'NONE', src_const_acc_x: 1 }, /only with the source CONSTANT/],
  [{ faces: 'IVANOVA' }, /known to fail/],
])('%j draws a warning', ([input, message]) => {
  expect(resolve(input).warnings).toEqual([expect.stringMatching(message)]);
});

test.for<[ParameterInput, RegExp]>([
  [{ eta: 1.2, nngb: 48 }, /eta and nngb are both set/],
  [{ foutput: 1, dt_out: 1 }, /foutput and dt_out are both set/],
  [{ eta: 0.5 }, /eta = 0.5 is out of range/],
  [{ nngb: 1e6 }, /nngb = 1000000 is out of range.* 48 suits it/],
  [{ riemann: 'RUSANOV' }, /MFC needs a Riemann solver that finds the contact/],
  [{ force_dt: 1, timestep: 'individual' }, /cannot go with/],
  [{ boundary_x: 'periodic, open' }, /periodic at both ends or neither/],
  [{ boundary: '2' }, /no meaning for particles/],
  [{ boundary_x: 'inflow, open', inflow_speed: 1 }, /needs inflow_density and inflow_pressure/],
  [{ eos: 'isothermal' }, /needs sound_speed/],
  [{ src_relax_time: 1 }, /THERMAL_RELAXATION needs src_relax_energy/],
  [{ box_size: [1, 2] }, /one value or 3/],
  [{ ndim: 2 }, /are 3D/],
])('%j is refused', ([input, message]) => {
  expect(() => resolve(input)).toThrow(message);
});

test('ndim drops flat axes, and says what goes with them', () => {
  const sheet = tube([4, 4, 1], { velocity: () => [1, 1, 1] });
  const { initial, warnings } = resolve({ ndim: 2 }, { ...sheet, id: sheet.id.with(3, 1n) });
  expect([initial.dimension, ...initial.velocity.slice(0, 3)]).toEqual([2, 1, 1, 0]);
  expect(warnings.join()).toMatch(/ID 1 belongs to more than one.*velocities along z are dropped/);
  expect(sheet.velocity[2]).toBe(1);
});

test('docs/parameters.md is current: if not, run "npm run docs:parameters"', async () => {
  expect(readFileSync(referencePath, 'utf8')).toBe(await parameterReference());
});
