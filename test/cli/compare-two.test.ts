import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textsOf } from '../analysis/plot/svg-reading.ts';
import { hydro, hydroJson } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

function inFolder() {
  const cwd = tempFolder();
  return { cwd, run: (line) => hydroJson(line.split(' '), { cwd }) };
}

test.each(['MFM', 'MUSCL'])(
  'runs of %s compared with the finest show its order',
  async (solver) => {
    const { run } = inFolder();
    const kind = solver === 'MUSCL' ? 'mesh' : 'particles';
    for (const n of [16, 32, 64, 512]) {
      await run(`ic sound-wave --dim 1 --n ${n} --set kind=${kind} -o ${n}.h5 --params p.txt`);
      await run(`run p.txt ${n}.h5 --threads 1 --set solver=${solver} --set basename=${n}`);
    }
    const [errors, exactErrors] = [[], []];
    for (const n of [16, 32, 64]) {
      const { l1 } = await run(`compare ${n}-0001.h5 512-0001.h5`);
      const exact = await run(`compare ${n}-0001.h5`);
      // A kernel's density has a bias at any resolution, which only the exact solution shows.
      expect(l1.velocity / exact.l1.velocity).toBeCloseTo(1, 1);
      expect((await run(`compare 512-0001.h5 ${n}-0001.h5`)).l1).toEqual(l1);
      errors.push(l1);
      exactErrors.push(exact.l1);
    }
    const orderOf = (norms, field) => Math.log2(norms[0][field] / norms[2][field]) / 2;
    for (const field of ['density', 'velocity', 'pressure']) {
      expect(orderOf(errors, field)).toBeCloseTo(orderOf(exactErrors, 'velocity'), 1);
    }

    const zero = { density: 0, velocity: 0, pressure: 0 };
    expect(await run('compare 64-0001.h5 64-0001.h5')).toMatchObject({
      l1: zero,
      l2: zero,
      linf: zero,
    });
    expect((await run('compare 64-0000.h5 64-0001.h5')).caveats).toEqual([
      expect.stringMatching(/times differ/),
    ]);
  },
);

test('particles are compared with a mesh and drawn, and what cannot be compared is refused', async () => {
  const { cwd, run } = inFolder();
  await run('ic yee --n 16 -o a.h5');
  await run('ic yee --n 96 --set kind=mesh -o b.h5');
  await run('ic sod --n 18 -o line.h5');
  const { linf, coarser } = await run('compare b.h5 a.h5 --plot d.svg');
  expect(coarser).toBe('a.h5');
  expect(linf.velocity).toBeLessThan(0.002);
  expect(textsOf(readFileSync(join(cwd, 'd.svg'), 'utf8'))).toContain('a.h5 − b.h5');

  for (const [line, message] of [
    ['a.h5 line.h5', /a.h5 is 2D and line.h5 is 1D/],
    ['a.h5 b.h5 --problem yee', /--problem is for an exact solution/],
    ['a.h5 gone.h5', /Cannot read gone.h5/],
  ]) {
    const outcome = await hydro(['compare', ...line.split(' ')], { cwd });
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
});
