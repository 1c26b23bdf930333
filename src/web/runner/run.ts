/** One solver on one gas, set up and stepped just as `hydro ic` and `hydro run` do it. */
import { type Comparison, comparisonOf } from '../../analysis/compare.ts';
import { type Snapshot, snapshotOf } from '../../analysis/plot/gas/snapshot.ts';
import type { Totals } from '../../core/solver.ts';
import type { Platform } from '../../engine/platform.ts';
import type { Drift } from '../../simulation/drift.ts';
import type { Warn } from '../../simulation/messages.ts';
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import { checkPlan, Schedule } from '../../simulation/schedule.ts';
import { Simulation } from '../../simulation/simulation.ts';
import type { Recipe, Settings } from '../protocol.ts';
import { crossingTime, type Start } from './start.ts';

export interface Measurement {
  time: number;
  totals: Totals;
  drift: Drift;
  /** Null where there is no exact solution. */
  l1: Comparison['l1'];
}

/** A file's name as one word of a shell's command. */
function shellWord(name: string): string {
  const path = name.replace(/^-/, './-').replace(/\p{Cc}/gu, '?');
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`;
}

function recipeOf(start: Start, solver: string, parameters: ParameterInput): Recipe {
  const { stem } = start;
  const commands = [
    ...start.commands,
    `hydro run ${shellWord(`${stem}.txt`)} ${shellWord(start.file)}`,
  ];
  const lines = [
    '# To repeat the run:',
    ...commands.map((command) => `#   ${command}`),
    ...Object.entries({ ...parameters, basename: stem }).map(([key, value]) => `${key} = ${value}`),
  ];
  return {
    solver,
    fileName: `${stem}.txt`,
    parameterText: `${lines.join('\n')}\n`,
    commands: commands.join('\n'),
  };
}

export class Run {
  readonly simulation: Simulation;
  readonly endTime: number;
  readonly recipe: Recipe;
  /** One for each time that the run was looked at. */
  readonly measurements: Measurement[] = [];
  readonly #schedule: Schedule;

  static async start(
    start: Start,
    { riemann, limiter, kernel, tmax }: Settings,
    solver: string,
    platform: Platform,
    warn: Warn,
  ): Promise<Run> {
    const chosen = Object.entries({ solver, riemann, limiter, kernel, tmax });
    const parameters = {
      ...start.parameters,
      ...Object.fromEntries(chosen.filter(([, value]) => value !== '')),
    };
    const simulation = await Simulation.create(start.state, parameters, {
      platform,
      source: start.source,
      warn: (message) => warn(`${solver}: ${message}`),
    });
    // A dropped file may state no end, or be the last snapshot of its run.
    let end = simulation.parameters.tmax;
    if (tmax === '' && !(end > simulation.time)) {
      const gas = snapshotOf(solver, simulation.state(), simulation.parameters);
      end = simulation.time + Number(crossingTime(gas).toPrecision(2));
    }
    checkPlan({ ...simulation.parameters, tmax: end }, simulation);
    return new Run(simulation, end, recipeOf(start, solver, { ...parameters, tmax: end }));
  }

  private constructor(simulation: Simulation, endTime: number, recipe: Recipe) {
    this.endTime = endTime;
    this.simulation = simulation;
    this.recipe = recipe;
    this.#schedule = new Schedule({ ...simulation.parameters, tmax: endTime });
  }

  get isFinished(): boolean {
    return this.#schedule.isFinished(this.simulation);
  }

  /** From 0 to 1. */
  get progress(): number {
    const start = { time: this.simulation.history.startTime, steps: 0 };
    return this.#schedule.progress(start, this.simulation);
  }

  /** Steps are never cut short for a picture, which would change the result. */
  step(): void {
    this.simulation.step(this.#schedule.nextStop(this.simulation.time));
  }

  /** The gas now. Its errors and totals are added to `measurements`. */
  look(): Snapshot {
    const { simulation, measurements } = this;
    const snapshot = snapshotOf(this.recipe.solver, simulation.state(), simulation.parameters);
    if (measurements.at(-1)?.time !== simulation.time) {
      const l1 = snapshot.reference ? comparisonOf(snapshot.reference).l1 : null;
      const { time } = simulation;
      measurements.push({ time, totals: simulation.totals(), drift: simulation.drift(), l1 });
    }
    return snapshot;
  }
}
