/** A solver with its parameters and its history: what the command line, the page and the API drive. */
import { InputError } from '../core/errors.ts';
import type { CustomSource } from '../core/settings.ts';
import type { SavedSolver, Solver, StepReport, Totals } from '../core/solver.ts';
import type { ProblemRecord, State, Units } from '../core/state.ts';
import type { Platform } from '../engine/platform.ts';
import { alone, type Ranks } from '../engine/ranks.ts';
import { datasetsRead } from '../particles/species/index.ts';
import { driftOf, type Drift } from './drift.ts';
import { energyAlarmOf, energyWarning, notableDrift } from './energy-warning.ts';
import { CarriedExtras, type ExtraLayout } from './extras/carried.ts';
import { collapseError, requireFiniteState, requireFiniteTotals, StepWatch } from './failures.ts';
import { ignoreWarning, type Warn } from './messages.ts';
import type { ParameterInput, Parameters } from './parameters/keys.ts';
import { prepare, type Prepared, type PrepareOptions } from './prepare.ts';
import { boundariesOf, type SavedParts } from './solver-kind.ts';
import { kindOf } from './solver-kinds.ts';
import { sourceWarning } from './source-warning.ts';

export interface SimulationOptions extends Omit<PrepareOptions, 'customSources' | 'ranks'> {
  platform: Platform;
  customSources?: readonly CustomSource[];
}

/** What a simulation knows beyond its solver. Plain data, so that a checkpoint can hold it. */
export interface History {
  startTime: number;
  startTotals: Totals;
  problem?: ProblemRecord;
  units?: Units;
  /** As the initial conditions state it. */
  gravityConstant?: number;
  /** Of the datasets that go from the initial conditions to each snapshot. */
  extras?: ExtraLayout[];
  steps: number;
  /** Particle or cell updates. */
  updates: number;
  /** Wall time inside steps. */
  stepSeconds: number;
}

export interface SavedSimulation {
  parameters: Parameters;
  history: History;
  solver: SavedSolver;
}

/** On several ranks, all make the same calls, and each holds and gives its own share of the gas. */
export class Simulation {
  readonly parameters: Parameters;
  readonly ranks: Ranks;
  readonly #solver: Solver;
  readonly #history: History;
  readonly #extras?: CarriedExtras;
  readonly #stepWatch = new StepWatch();
  readonly #warn: Warn;
  /** The drift past which the next warning comes. */
  #notableDrift = notableDrift;
  #sourceWarning?: string;

  /** Checks the gas and the parameters, and keeps no reference to `initial`. */
  static async create(
    initial: State,
    input: ParameterInput,
    options: SimulationOptions,
  ): Promise<Simulation> {
    const customSources = Boolean(options.customSources?.length);
    const { ranks } = options.platform;
    return Simulation.start(prepare(initial, input, { ...options, customSources, ranks }), options);
  }

  /** The second half of `create`, for a caller that has checks of its own to make in between. */
  static async start(
    { initial, parameters, source }: Prepared,
    { platform, customSources = [], warn }: SimulationOptions,
  ): Promise<Simulation> {
    try {
      const solver = await kindOf(parameters).create(initial, {
        parameters,
        customSources,
        platform,
        warn,
      });
      const { problem, units, gravityConstant } = initial;
      const extras = CarriedExtras.of(initial, platform.ranks, datasetsRead(parameters));
      const history = { problem, units, gravityConstant, extras: extras?.layout };
      return new Simulation(solver, parameters, history, platform.ranks, warn, extras);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${source}: ${error.message}`, { cause: error });
    }
  }

  static async restore(
    { parameters, history, solver }: Omit<SavedSimulation, 'solver'> & { solver: SavedParts },
    { platform, customSources = [], warn }: SimulationOptions,
  ): Promise<Simulation> {
    const restored = await kindOf(parameters).restore(solver, {
      parameters,
      customSources,
      platform,
      warn,
    });
    const extras = history.extras && CarriedExtras.restore(history.extras, solver, platform.ranks);
    // A checkpoint of format 1 has no potential energy, and so the scale of the drift must do without.
    const { potential = 0, fallbackEnergy = 0 } = history.startTotals as Partial<Totals>;
    const startTotals = { ...history.startTotals, potential, fallbackEnergy };
    const known = { ...history, startTotals };
    return new Simulation(restored, parameters, known, platform.ranks, warn, extras);
  }

  constructor(
    solver: Solver,
    parameters: Parameters,
    history: Partial<History> = {},
    ranks = alone,
    warn = ignoreWarning,
    extras?: CarriedExtras,
  ) {
    this.#warn = warn;
    this.#extras = extras;
    this.#solver = solver;
    this.parameters = { ...parameters, precision: solver.precision ?? parameters.precision };
    this.ranks = ranks;
    this.#history = {
      startTime: solver.time,
      startTotals: history.startTotals ?? solver.totals(),
      steps: 0,
      updates: 0,
      stepSeconds: 0,
      ...history,
    };
  }

  get time(): number {
    return this.#solver.time;
  }

  get steps(): number {
    return this.#history.steps;
  }

  get history(): Readonly<History> {
    return this.#history;
  }

  /** Takes one step, cut short if need be so as to land on `stopTime`. */
  step(stopTime = Infinity): StepReport {
    const { time } = this;
    if (!(stopTime > time)) {
      throw new InputError(`Cannot step to t = ${stopTime}: the time is already ${time}.`);
    }
    const started = performance.now();
    const report = this.#solver.step(stopTime);
    this.#history.stepSeconds += (performance.now() - started) / 1000;
    this.#history.steps++;
    this.#history.updates += report.updates;

    if (this.time !== stopTime) {
      const { dt_min } = this.parameters;
      if (
        report.dt < dt_min ||
        this.#stepWatch.hasCollapsed(report.dt, time - this.#history.startTime)
      ) {
        throw collapseError(report.dt, this.state(), dt_min, this.ranks);
      }
    }
    return report;
  }

  /** Steps until the time is exactly `time`. */
  advanceTo(time: number): void {
    if (!(time >= this.time && time < Infinity)) {
      throw new InputError(`Cannot advance to t = ${time} from t = ${this.time}.`);
    }
    while (this.time < time) this.step(time);
    this.totals();
  }

  /** A copy of the gas now. Throws a RunError rather than give a value that is not finite. */
  state(): State {
    const state = this.uncheckedState();
    requireFiniteState(state);
    this.totals();
    this.#watchSources(state);
    return state;
  }

  /** For looking into a failure. */
  uncheckedState(): State {
    const { problem, units } = this.#history;
    const ends = boundariesOf(this.parameters).flat();
    const state = {
      ...this.#solver.state(),
      ...{ gamma: this.parameters.gamma ?? 1, problem, units },
      gravityConstant: this.parameters.gravity_constant ?? this.#history.gravityConstant,
      isolated: ends.every((end) => end === 'open') || undefined,
    };
    return this.#extras?.addTo(state) ?? state;
  }

  /** Warns if the energy has drifted, so all that hands out a result comes by here. */
  totals(): Totals {
    const totals = this.#solver.totals();
    requireFiniteTotals(totals, () => this.uncheckedState(), this.ranks);
    this.#watchEnergy(totals);
    return totals;
  }

  drift(): Drift {
    return driftOf(this.#history.startTotals, this.totals());
  }

  /** How often each floor, cap and fallback has been used; those never used are left out. */
  events(): Record<string, number> {
    return Object.fromEntries(
      Object.entries(this.#solver.events()).filter(([, count]) => count > 0),
    );
  }

  /** Wall seconds in each pass of the solver. */
  timings(): Record<string, number> {
    return this.#solver.timings();
  }

  /** Valid until the next step. A state that has broken down is refused, so it cannot replace a good one. */
  save(): SavedSimulation {
    this.totals();
    const solver = this.#solver.save();
    return {
      parameters: this.parameters,
      history: { ...this.#history },
      solver: this.#extras?.saveWith(solver) ?? solver,
    };
  }

  /** Ends the worker threads. */
  close(): void {
    this.#solver.close();
  }

  /** Warns once. */
  #watchSources(state: State): void {
    if (this.#sourceWarning) return;
    this.#sourceWarning = sourceWarning(state, this.parameters, this.ranks);
    if (this.#sourceWarning) this.#warn(this.#sourceWarning);
  }

  /** Warns at 1%, and again whenever the drift has grown threefold. */
  #watchEnergy(now: Totals): void {
    const { time, parameters, history } = this;
    const alarm = energyAlarmOf(history.startTotals, now);
    if (!(alarm > this.#notableDrift)) return;
    this.#notableDrift = 3 * alarm;
    const worstFallback = (): string | undefined => this.#solver.worstFallback?.();
    this.#warn(energyWarning({ time, start: history.startTotals, now, parameters, worstFallback }));
  }
}
