import { expect, test } from 'vitest';
import { hydro, hydroJson } from '../support/cli.ts';
import { runnable, tube } from '../support/gas.ts';

const info = (...more: string[]) => ['info', '--threads', '1', ...more];

test('info gives the ranges and totals of initial conditions and of a snapshot', async () => {
  const { cwd, run } = await runnable('nsteps = 2');
  expect(await hydroJson(info('ic.h5'), { cwd })).toMatchObject({
    count: 64,
    dimension: 1,
    ranges: { 'internal energy': { min: 0.5, mean: 1.25, max: 2 } },
    totals: { mass: 1, momentum: [0.125], kinetic: 1 / 64, thermal: 1.25 },
    problems: [],
  });
  await hydroJson(run(), { cwd });
  const { stdout } = await hydro(info('out/s-0001.h5'), { cwd });
  expect(stdout).toMatch(/64 particles in 1D.*MFC, after 2 steps.*density.*A run can start/s);
  expect((await hydro(info('out/s.checkpoint'), { cwd })).stdout).toMatch(/intact.*2 of 2/s);
});

test('info lists every field that would stop a run', async () => {
  const gas = tube();
  gas.mass.fill(-1, 3, 6);
  gas.velocity[0] = NaN;
  const { cwd } = await runnable('', gas);
  expect((await hydroJson(info('ic.h5'), { cwd })).problems).toEqual([
    expect.stringMatching(/ID 1 has velocity x = NaN/),
    expect.stringMatching(/ID 4 has mass = -1.*first of 3/),
  ]);
});

test('info checks against the parameters given', async () => {
  const { cwd } = await runnable('boundary = reflective\nbox_size = 0.5');
  const { problems } = await hydroJson(info('ic.h5', '--params', 'params.txt'), { cwd });
  expect(problems).toEqual([expect.stringMatching(/ID 33 .* outside the walls/)]);
});
