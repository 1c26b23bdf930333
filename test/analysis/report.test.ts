import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { reportPage } from '../../src/analysis/report/page.ts';
import { reportSections } from '../../src/analysis/report/trials.ts';
import { judge } from '../../src/analysis/report/verdict.ts';
import { nodePlatform } from '../../src/engine/node.ts';
import { hydro } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';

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
  expect((await judge(mfm, platform)).outcome).toBe('pass');
  const verdict = await judge(mfm, wrong);
  expect(verdict.error).toBeUndefined();
  expect(verdict.outcome).toBe('fail');
  const page = reportPage([{ title: 'Solvers', explanation: '', verdicts: [verdict] }], '');
  expect(page).toContain('0 of 1 trials pass');
});

test('a run that breaks down fails, and its message stays text', async () => {
  const verdict = await judge({ ...mfm, run: { problem: '<script>' } }, nodePlatform(1));
  const page = reportPage([{ title: 'Solvers', explanation: '', verdicts: [verdict] }], '');
  expect(page).toContain('The run stopped');
  expect(page).not.toContain('<script>');
});

test('SPH is held to the energy drift of the meshless solvers', async () => {
  const sph = trials.find(({ name }) => name === 'SPH');
  const verdicts = [await judge(sph, nodePlatform(1)), await judge(mfm, nodePlatform(1))];
  const [ofSph, ofMfm] = verdicts.map(({ checks }) => checks.at(-1));
  expect(ofSph).toMatchObject({
    what: 'the same, less fallbacks',
    most: ofMfm.most,
    outcome: 'pass',
  });
});

describe('a known miss', () => {
  // A shell that is not resolved has too low a peak, by far more than 1%.
  const blast = {
    ...trials.find(({ name }) => name === 'MFM in 1D'),
    measures: { peakDensity: 0.01 },
    knownMiss: { measure: 'peakDensity', recordedError: -0.9, reason: 'Too <few> particles.' },
  };
  const recorded = (change) => ({ knownMiss: { ...blast.knownMiss, ...change } });

  test.each([
    ['within its record', 'miss', {}],
    ['that has grown', 'fail', recorded({ recordedError: -0.02 })],
    ['to the other side', 'fail', recorded({ recordedError: 0.9 })],
    ['of another measure', 'fail', recorded({ measure: 'momentum' })],
    ['beside a failed check', 'fail', { bounds: { density: 1e-9 } }],
    ['that meets its bound after all', 'pass', { measures: { peakDensity: 0.9 } }],
  ])('%s is a %s', async (_, outcome, change) => {
    const verdict = await judge({ ...blast, ...change }, nodePlatform(1));
    expect([verdict.error, verdict.outcome]).toEqual([undefined, outcome]);
    const page = reportPage([{ title: 'Blasts', explanation: '', verdicts: [verdict] }], '');
    expect(page).toContain(`${outcome === 'pass' ? 1 : 0} of 1 trials pass`);
    expect(page).not.toContain('<few>');
  });

  test('is shown with its figure and reason, is no pass, and leaves the exit status 0', async () => {
    const cwd = tempFolder();
    const line = ['report', '-o', 'out', '--only', 'SPHENIX in 3D', '--json'];
    const { status, stdout, stderr } = await hydro(line, { cwd });
    expect(status).toBe(0);

    const report = JSON.parse(stdout);
    const missed = { passed: false, outcome: 'miss' };
    expect(report).toMatchObject({ passed: true, outcome: 'miss', trials: [missed] });
    const { value, least, most, knownMiss } = report.trials[0].checks.find((c) => c.knownMiss);
    expect(most / least).toBeCloseTo(1.1 / 0.9, 9);
    expect(knownMiss.relativeError).toBeCloseTo(value / (most / 1.1) - 1, 9);

    const page = readFileSync(join(cwd, 'out/index.html'), 'utf8');
    expect(page).toContain('0 of 1 trials pass, 1 is a known miss');
    for (const shown of [stderr, page]) {
      expect(shown).toContain('MISS');
      expect(shown).toContain(`+${(100 * knownMiss.relativeError).toFixed(1)}%`);
      expect(shown).toContain('the same energy moves more mass');
    }
  });
});
