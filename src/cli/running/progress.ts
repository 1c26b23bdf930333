/** A bar with the time remaining on a terminal; elsewhere, a line now and then. */
import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import { Schedule, type Moment } from '../../simulation/schedule.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { printLine, showsTerminal } from '../output.ts';

const secondsBetweenLines = 30;

export class Progress {
  readonly #simulation: Simulation;
  readonly #start: Moment;
  readonly #startClock = performance.now();
  #linesPrinted = 0;
  #bar?: SingleBar;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
    this.#start = { time: simulation.time, steps: simulation.steps };
  }

  update(): void {
    const { time, steps, history, parameters } = this.#simulation;
    const schedule = new Schedule(parameters);
    const now = { time, steps };
    const done = schedule.progress({ time: history.startTime, steps: 0 }, now);
    const seconds = (performance.now() - this.#startClock) / 1000;
    const remaining = seconds * (1 / schedule.progress(this.#start, now) - 1);
    const status = `${Math.floor(100 * done)}%  t = ${time.toPrecision(4)}  step ${steps}  ${describeDuration(remaining)} left`;

    if (showsTerminal()) {
      this.#bar ??= startBar();
      this.#bar.update(done, { status });
    } else if (seconds >= (this.#linesPrinted + 1) * secondsBetweenLines) {
      this.#linesPrinted = Math.floor(seconds / secondsBetweenLines);
      printLine(status);
    }
  }

  /** Makes way for a line of text. The next update brings the bar back. */
  clear(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }
}

/** The library is loaded here, since only a terminal needs it. */
function startBar(): SingleBar {
  const library = createRequire(import.meta.url)('cli-progress') as typeof import('cli-progress');
  const bar = new library.SingleBar(
    { format: '{bar} {status}', barsize: 24, clearOnComplete: true, linewrap: true },
    library.Presets.shades_classic,
  );
  bar.start(1, 0, { status: '' });
  return bar;
}

function describeDuration(seconds: number): string {
  if (!(seconds < 1000 * 86400)) return 'years';
  if (seconds >= 2 * 86400) return `${Math.round(seconds / 86400)} days`;
  if (seconds >= 2 * 3600) return `${(seconds / 3600).toFixed(1)} h`;
  return seconds >= 120 ? `${Math.round(seconds / 60)} min` : `${Math.ceil(seconds)} s`;
}
