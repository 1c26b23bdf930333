/** One scheme on one problem. */
import { InputError, RunError } from '../core/errors.ts';
import type { Vector } from '../physics/vector.ts';
import { assemble, type Assembly, refuseUnusedKeys, schemeOf } from './assemble.ts';
import { Cautions } from './cautions.ts';
import type { Cells } from './cells.ts';
import { type Clock, makeClock } from './clock.ts';
import { type Errors, errorsOf } from './errors.ts';
import { normalName, parseNumber, pick, type Settings } from './keys.ts';
import { laws } from './laws/index.ts';
import { monitorsFor } from './monitors/index.ts';
import type { Monitor } from './monitors/monitor.ts';
import type { Scheme, StepRecord } from './parts.ts';
import { problems } from './problems/index.ts';
import { isStableAt } from './stability.ts';
import { type Start, startFromProblem, startFromValues } from './start.ts';

export interface RunOptions {
  scheme: string | Scheme;
  law?: string;
  problem?: string;
  n?: number;
  /** In place of a problem: periodic data on [0, 1], in primitive variables. */
  values?: readonly (number | Vector)[];
  cfl?: number;
  /** dt/dx, in place of `cfl`. */
  lambda?: number;
  time?: number;
  /** In place of `time`. */
  steps?: number;
  set?: Settings;
  /** The monitors to run; by default all that apply. */
  watch?: readonly string[];
  onStep?(record: StepRecord): void;
}

/** A monitor's greatest reading. Steps count from 1 and cells from 0. */
export interface Worst {
  worst: number;
  step: number;
  cell: number;
  meaning: string;
}

export interface Result {
  law: string;
  problem?: string;
  steps: number;
  time: number;
  /** The greatest Courant number met. */
  courant: number;
  conservative: boolean;
  /** Cell centres. */
  x: readonly number[];
  /** The first of `fields`; `initial`, `exact` and `errors` refer to it too. */
  values: number[];
  fields: Record<string, number[]>;
  initial: number[];
  exact?: number[];
  errors?: Errors;
  monitors: Record<string, Worst>;
  warnings: string[];
}

export interface Prepared extends Assembly, Start {
  problem?: string;
  clock: Clock;
  monitors: Record<string, Monitor>;
}

function checkOptions(options: RunOptions): void {
  const rivals = [
    ['values', 'problem'],
    ['values', 'n'],
    ['cfl', 'lambda'],
    ['time', 'steps'],
  ] as const;
  for (const [a, b] of rivals) {
    if (options[a] !== undefined && options[b] !== undefined) {
      throw new InputError(`Give ${a} or ${b}, not both.`);
    }
  }
  if (options.values && options.time === undefined && options.steps === undefined) {
    throw new InputError('With values, give time or steps too.');
  }
  const bounds = {
    n: { whole: true, min: 1, max: 1e6 },
    cfl: { above: 0 },
    lambda: { above: 0 },
    time: { min: 0 },
    steps: { whole: true, min: 0 },
  };
  for (const name of Object.keys(bounds) as (keyof typeof bounds)[]) {
    if (options[name] !== undefined) parseNumber(options[name], name, bounds[name]);
  }
}

/** Builds all that a run needs. Afterwards `keys` knows which keys it takes. */
export function prepare(options: RunOptions): Prepared {
  checkOptions(options);
  const scheme = schemeOf(options.scheme);
  const fallbackLaw = options.law ?? scheme.law ?? 'advection';
  const name = options.values
    ? undefined
    : normalName(options.problem ?? pick(laws, fallbackLaw, 'law').problem);
  const entry = name === undefined ? undefined : pick(problems, name, 'problem');
  const lawName = options.law ?? (options.problem === undefined ? fallbackLaw : entry!.law);
  const assembly = assemble(scheme, lawName, options.set ?? {}, entry?.preset);

  const n = options.n ?? entry?.n ?? 0;
  const problem = entry?.build(assembly, n);
  const start = problem
    ? startFromProblem(assembly, problem, n)
    : startFromValues(assembly, options.values!);
  const clock = makeClock(assembly.keys, start.cells, {
    ...options,
    cfl: options.cfl ?? assembly.method.courant ?? entry?.cfl ?? 0.8,
    time: options.time ?? problem?.time ?? entry?.time ?? 0,
  });
  const monitors = {
    ...monitorsFor(start.cells, assembly.method.entropy),
    ...problem?.monitors?.(clock.endTime),
  };
  return { ...assembly, ...start, problem: name, clock, monitors };
}

function checkHealth(cells: Cells): void {
  const { values, components, law, grid } = cells;
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    throw new RunError(`Cell ${Math.floor(at / components)} is no longer finite.`);
  }
  for (let j = 0; law.fault && j < grid.count; j++) {
    const fault = law.fault(cells.state(j));
    if (fault) throw new RunError(`Cell ${j} has ${fault}.`);
  }
}

export function run(options: RunOptions): Result {
  const prepared = prepare(options);
  refuseUnusedKeys(prepared.keys);
  const { law, method, clock, advance } = prepared;
  const watched = Object.entries(prepared.monitors).filter(
    ([name]) => options.watch?.includes(name) ?? true,
  );
  const cautions = new Cautions(prepared, (courant) => isStableAt(options, courant));
  const monitors: Record<string, Worst> = {};
  let [cells, time, steps] = [prepared.cells, 0, 0];

  try {
    for (let step; (step = clock.next(cells, time, steps)); steps++) {
      cautions.note(cells, step);
      const { after, fluxes } = advance(cells, step);
      checkHealth(after);
      time += step.dt;
      const record = { before: cells, after, fluxes, step, time, flux: method.flux };
      for (const [name, { read, meaning }] of watched) {
        const reading = read(record);
        if (!reading || reading.value <= monitors[name]?.worst) continue;
        monitors[name] = { worst: reading.value, step: steps + 1, cell: reading.cell, meaning };
      }
      options.onStep?.(record);
      cells = after;
    }
  } catch (cause) {
    if (!(cause instanceof RunError)) throw cause;
    const where = `The run broke down in step ${steps + 1}, at t = ${Number(time.toPrecision(4))}.`;
    throw new RunError([where, cause.message, ...cautions.warnings()].join(' '), { cause });
  }

  const fields = Object.fromEntries(law.fields.map((name, k) => [name, cells.field(k)]));
  const values = fields[law.fields[0]];
  const exact = prepared.exact?.(time, 0);
  return {
    law: law.name,
    problem: prepared.problem,
    steps,
    time,
    courant: cautions.courant,
    conservative: method.conservative ?? true,
    x: cells.grid.centres,
    values,
    fields,
    initial: prepared.cells.field(0),
    exact,
    errors: exact && errorsOf(values, exact, cells.grid),
    monitors,
    warnings: cautions.warnings(),
  };
}
