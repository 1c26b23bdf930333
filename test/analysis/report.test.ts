import { expect, test } from 'vitest';
import { reportPage } from '../../src/analysis/report/page.ts';
import { reportSections } from '../../src/analysis/report/trials.ts';
import { judge } from '../../src/analysis/report/verdict.ts';
import { nodePlatform } from '../../src/engine/node.ts';

const trials = reportSections().flatMap((section) => section.trials);
const mfm = trials.find(({ name }) => name === 'MFM');

test('every method has a trial with a bound', () => {
  const unjudged = trials.filter(({ bounds = {} }) => Object.keys(bounds).length === 0);
  expect(unjudged.map(({ name }) => name)).toEqual([]);
});

test('a solver compiled with a wrong equation of state fails its trial', async () => {
  const platform = nodePlatform(1);
  const wrong = {
    ...platform,
    cached: undefined,
    readModule(path) {
      const { file, text } = platform.readModule(path);
      return {
        file,
        text: path === 'physics/gas' ? text.replace('gamma - 1', 'gamma - 0.9') : text,
      };
    },
  };
  expect((await judge(mfm, platform)).passed).toBe(true);
  const verdict = await judge(mfm, wrong);
  expect(verdict.error).toBeUndefined();
  expect(verdict.passed).toBe(false);
  const page = reportPage([{ title: 'Solvers', explanation: '', verdicts: [verdict] }], '');
  expect(page).toContain('0 of 1 trials pass');
});

test('a run that breaks down fails, and its message stays text', async () => {
  const verdict = await judge({ ...mfm, run: { problem: '<script>' } }, nodePlatform(1));
  const page = reportPage([{ title: 'Solvers', explanation: '', verdicts: [verdict] }], '');
  expect(page).toContain('The run stopped');
  expect(page).not.toContain('<script>');
});
