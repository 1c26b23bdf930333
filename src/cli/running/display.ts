/** What a run shows on standard error: progress, the step log and warnings. */
import type { Simulation } from '../../simulation/simulation.ts';
import { printLine } from '../output.ts';
import { Progress } from './progress.ts';

const row = (cells: (string | number)[]): string =>
  cells.map((cell) => String(cell).padStart(14)).join(' ');

export class Display {
  readonly #simulation: Simulation;
  readonly #verbose: number;
  readonly #progress: Progress;
  #stepSeconds: number;
  #started = false;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
    this.#verbose = simulation.parameters.verbose;
    this.#progress = new Progress(simulation);
    this.#stepSeconds = simulation.history.stepSeconds;
  }

  readonly warn = (message: string): void => this.#print(`warning: ${message}`);

  start(): void {
    this.#started = true;
    if (this.#verbose < 1) return;
    for (const [name, value] of Object.entries(this.#simulation.parameters)) {
      const text = [value ?? []].flat().join(', ');
      if (text !== '') this.#print(`${name} = ${text}`);
    }
    this.#print(row(['step', 'time', 'dt', 'm_now/m_ini', 'wall seconds']));
  }

  wrote(path: string): void {
    if (this.#verbose >= 2) this.#print(`wrote ${path}`);
  }

  logStep(dt: number): void {
    const { steps, time, history, parameters } = this.#simulation;
    const seconds = history.stepSeconds - this.#stepSeconds;
    this.#stepSeconds = history.stepSeconds;
    if (this.#verbose < 1 || steps % (parameters.nstep_log || 1) !== 0) return;
    const massRatio = this.#simulation.totals().mass / history.startTotals.mass;
    const reals = [time, dt, massRatio].map((value) => value.toExponential(6));
    this.#print(row([steps, ...reals, seconds.toExponential(3)]));
  }

  /** Called a few times a second. */
  update(): void {
    // The step log already shows the progress.
    if (this.#verbose < 1) this.#progress.update();
  }

  stop(): void {
    if (!this.#started) return;
    this.#started = false;
    this.#progress.clear();
    if (this.#verbose < 2) return;
    for (const [pass, seconds] of Object.entries(this.#simulation.timings())) {
      this.#print(`${seconds.toFixed(3).padStart(10)} s in ${pass}`);
    }
  }

  #print(line: string): void {
    this.#progress.clear();
    printLine(line);
  }
}
