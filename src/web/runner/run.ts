/** One solver on one problem, set up and stepped just as `hydro ic` and `hydro run` do it. */
import { type Comparison, comparisonOf } from '../../analysis/compare.ts';
import { type Snapshot, snapshotOf } from '../../analysis/plot/gas/snapshot.ts';
import { InputError } from '../../core/errors.ts';
import type { Totals } from '../../core/solver.ts';
import type { Dimension } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';
import { buildProblem } from '../../problems/build/build.ts';
import { problems } from '../../problems/index.ts';
import type { Drift } from '../../simulation/drift.ts';
import type { Warn } from '../../simulation/messages.ts';
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import { Schedule } from '../../simulation/schedule.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { solverSchemes } from '../../simulation/solver-kinds.ts';
import type { Recipe, Settings } from '../protocol.ts';

export interface Measurement {
  time: number;
  totals: Totals;
  drift: Drift;
  /** Null where there is no exact solution. */
  l1: Comparison['l1'];
}

function recipeOf(settings: Settings, solver: string, parameters: ParameterInput): Recipe {
  const { problem, dim, n } = settings;
  const stem = `${problem}-${solver}`;
  const kind = solverSchemes[solver].kind === 'mesh' ? ' --set kind=mesh' : '';
  const commands = [
    `hydro ic ${problem} --dim ${dim} --n ${n}${kind} -o ${stem}.h5`,
    `hydro run ${stem}.txt ${stem}.h5`,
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
  readonly recipe: Recipe;
  /** One for each time that the run was looked at. */
  readonly measurements: Measurement[] = [];
  readonly #schedule: Schedule;

  static async start(
    settings: Settings,
    solver: string,
    platform: Platform,
    warn: Warn,
  ): Promise<Run> {
    const { problem, dim, n, riemann, limiter, kernel, tmax } = settings;
    const isMesh = solverSchemes[solver].kind === 'mesh';
    if (isMesh && problems[problem].ownSites) {
      throw new InputError(`${problem} is made of particles, and ${solver} needs a mesh.`);
    }
    const options = isMesh ? { kind: 'mesh' } : {};
    const choice = { dimension: Number(dim) as Dimension, n: Number(n), options };
    const built = await buildProblem(problem, choice, platform);
    const chosen = Object.entries({ solver, riemann, limiter, kernel, tmax });
    const parameters = {
      ...built.parameters,
      ...Object.fromEntries(chosen.filter(([, value]) => value !== '')),
    };
    const simulation = await Simulation.create(built.state, parameters, {
      platform,
      source: problem,
      warn: (message) => warn(`${solver}: ${message}`),
    });
    return new Run(simulation, recipeOf(settings, solver, parameters));
  }

  private constructor(simulation: Simulation, recipe: Recipe) {
    this.simulation = simulation;
    this.recipe = recipe;
    this.#schedule = new Schedule(simulation.parameters);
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
      const { l1 } = comparisonOf(snapshot.reference!);
      const { time } = simulation;
      measurements.push({ time, totals: simulation.totals(), drift: simulation.drift(), l1 });
    }
    return snapshot;
  }
}
