import { expect, test } from 'vitest';
import { comparisonOf, referenceFor } from '../../src/analysis/compare.ts';
import { buildProblem } from '../../src/problems/build/build.ts';
import { hydro } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { writeSnapshot } from '../../src/index.ts';

/** Which values are expected depends on the time and the ends, and not on the gas. */
async function expectedAt(problem, time, options = {}, parameters = undefined) {
  const { state } = await buildProblem(problem, { n: 18, options });
  const { measures } = comparisonOf(referenceFor({ ...state, time }, parameters));
  for (const { expected, noExpected } of Object.values(measures)) {
    expect(expected !== undefined && noExpected !== undefined).toBe(false);
  }
  return Object.keys(measures).filter((name) => measures[name].expected !== undefined);
}

const plateaus = ['starDensityLeft', 'starDensityRight'];

test.each([
  // The two shocks meet at t = 0.27.
  ['sod-periodic', 0.25, [...plateaus, 'shockRight']],
  ['sod-periodic', 0.3, ['starDensityLeft']],
  ['sod-periodic', 0.6, []],
  // The shock leaves at t = 0.285, and the middle of the gas behind it at 0.44.
  ['sod', 0.28, [...plateaus, 'shockRight']],
  ['sod', 0.3, plateaus],
  ['sod', 0.6, ['starDensityLeft']],
  ['heat-bath', 1e-6, []],
  ['heat-bath', 0.3, [...plateaus, 'shockRight']],
  ['sedov', 0.05, ['momentum', 'peakDensity']],
  ['sedov', 5, []],
  ['noh', 0.6, ['plateauDensity']],
  ['noh', 0.9, []],
  ['sound-wave', 1, ['amplitude']],
  ['sound-wave', 1e6, []],
  ['slow-shock', 1, ['noise', 'ripple', 'shock']],
  ['slow-shock', 100, []],
  ['radiative-shock', 0.5, []],
  ['radiative-shock', 3, ['layerDensity', 'peakEnergy', 'shock']],
  ['radiative-shock', 100, []],
  ['kelvin-helmholtz', 1.5, ['modeAmplitude']],
  ['rayleigh-taylor', 4, ['asymmetry']],
])('%s at t = %d expects %j', async (problem, time, names) => {
  expect(await expectedAt(problem, time)).toEqual(names);
});

test('a shock that a wall has sent back ends what is expected behind it', async () => {
  const options = { boundary_x: 'reflective' };
  expect(await expectedAt('sod', 0.28, options)).toEqual([...plateaus, 'shockRight']);
  expect(await expectedAt('sod', 0.35, options)).toEqual(['starDensityLeft']);
});

test('a slab keeps its centre until it reaches ends that differ', async () => {
  const parameters = { boundary_x: ['reflective', 'open'] };
  expect(await expectedAt('vacuum-expansion', 1)).toEqual(['centreOfMass']);
  expect(await expectedAt('vacuum-expansion', 0.05, {}, parameters)).toEqual(['centreOfMass']);
  expect(await expectedAt('vacuum-expansion', 0.1, {}, parameters)).toEqual([]);
});

test('a lone shock has no twin of the strength of rounding', async () => {
  for (const mach of [1.2, 1.5, 2, 2.5, 3, 4, 5]) {
    // The jump conditions for γ = 5/3, with unit density and sound speed ahead.
    const rho_L = (4 * mach ** 2) / (mach ** 2 + 3);
    const behind = { rho_L, u_L: mach * (1 - 1 / rho_L), p_L: (0.6 * (5 * mach ** 2 - 1)) / 4 };
    const names = await expectedAt('two-state', 0.05, { ...behind, rho_R: 1, p_R: 0.6 });
    expect(names).toEqual([...plateaus, 'shockRight']);
  }
});

test('compare says why it expects nothing', async () => {
  const file = `${tempFolder()}/tube.h5`;
  await writeSnapshot(file, (await buildProblem('sod-periodic', { n: 180 })).state);
  const { stdout } = await hydro(['compare', file, '--time', '0.6']);
  expect(stdout).toMatch(/right shock .* none \(1\)\n\(1\) .* other waves may have reached it/);
  expect(stdout).not.toContain('2.10');
});
