/** All the passes of a particle run. The engine compiles this module. */
import type { HostSource } from '../physics/sources/custom.ts';
import { assemble } from './assemble.ts';
import type { Config } from './base/model.ts';
import type { Passes } from './base/module.ts';
import { spaceOf } from './base/space.ts';
import type { Store } from './base/tables.ts';
import { totalsPasses } from './io/totals.ts';
import { pairPasses } from './neighbours/pair-loop.ts';
import { coincidencePasses } from './neighbours/resolution.ts';
import { searchPasses } from './neighbours/search.ts';
import { approachPasses } from './time/approach.ts';
import { endStepPasses } from './time/end-step.ts';
import { predictCell, predictionPasses } from './time/predict.ts';
import { refitPasses } from './tree/refit.ts';
import { sortPasses } from './tree/sort.ts';

export function passes(config: Config, store: Store, host: HostSource[]): Passes {
  const { model, modules, stepping, declared } = assemble(config);
  const control = store.control[0];
  const base = {
    model,
    modules,
    declared,
    store,
    control,
    host,
    space: spaceOf(config.precision, control),
  };
  const context = { ...base, schedule: stepping.schedule(base) };
  const wake = (cell: number): void =>
    context.schedule.wakeCell(cell, () => predictCell(context, cell));
  return Object.assign(
    sortPasses(context),
    predictionPasses(context),
    refitPasses(context),
    searchPasses(context, wake),
    coincidencePasses(context),
    approachPasses(context, wake),
    pairPasses(context),
    endStepPasses(context),
    totalsPasses(context),
    ...modules.map((module) => module.passes?.(context)),
  );
}
