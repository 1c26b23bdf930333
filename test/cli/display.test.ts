import { expect, onTestFinished, test, vi } from 'vitest';
import { Display } from '../../src/cli/running/display.ts';
import type { Simulation } from '../../src/simulation/simulation.ts';

/** What a run shows when it is a quarter done after a minute. */
function shownAfterAMinute({ isTTY = false }) {
  let shown = '';
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((shown += text)));
  const wasTTY = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  onTestFinished(() => {
    process.stderr.isTTY = wasTTY;
    vi.restoreAllMocks();
  });

  const simulation = {
    time: 0,
    steps: 0,
    parameters: { tmax: 2, nsteps: 0, verbose: 0 },
    history: { startTime: 0, stepSeconds: 0 },
  };
  const display = new Display(simulation as unknown as Simulation);
  display.start();
  Object.assign(simulation, { time: 0.5, steps: 70 });
  clock.mockReturnValue(60_000);
  display.update();
  display.update();
  display.stop();
  return shown;
}

test('a log gets a plain line with the time remaining', () => {
  expect(shownAfterAMinute({})).toBe('25%  t = 0.5000  step 70  3 min left\n');
});

test('a terminal gets a bar', () => {
  expect(shownAfterAMinute({ isTTY: true })).toMatch(/█{6}░{18} 25% .* 3 min left/);
});
