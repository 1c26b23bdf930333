/** All the passes of a particle run. The engine compiles this module. */
import { narrow } from '../physics/precision.ts';
import type { HostSource } from '../physics/sources/custom.ts';
import { mirrorPasses } from './boundaries/mirror.ts';
import { refitPasses } from './cells/refit.ts';
import { sortPasses } from './cells/sort.ts';
import { activeIn, elapsedOf, modelOf, neighboursOf } from './context.ts';
import type { Context, Passes } from './context.ts';
import { haloPasses } from './domains/check.ts';
import type { Config } from './model.ts';
import { approachPasses } from './passes/approach.ts';
import { diagnosisPasses } from './passes/diagnose.ts';
import { exchangePasses } from './passes/exchange.ts';
import { finishPasses } from './passes/finish.ts';
import { inspectionPasses } from './passes/inspect.ts';
import { motionOf } from './passes/motion.ts';
import { predictionOf } from './passes/predict.ts';
import { reportPasses } from './passes/report.ts';
import { searchPasses } from './passes/search.ts';
import { individualStepPasses } from './passes/time-steps.ts';
import { verifyPasses } from './passes/verify.ts';
import { particleSchemes } from './schemes.ts';
import { sourcesOf } from './sources.ts';
import { spaceOf } from './space.ts';
import type { Store } from './tables.ts';

function schemePasses(context: Context): Passes {
  const { scheme, store } = context;
  return Object.fromEntries(
    scheme.passes.map(({ name, run }) => [
      name,
      (place: number) => {
        for (const [i] of activeIn(context, store.agenda[place])) {
          const dt = narrow(elapsedOf(context, i));
          run(i, () => neighboursOf(context, i), dt, store.tallies[place]);
        }
      },
    ]),
  );
}

export function passes(config: Config, store: Store, host: HostSource[]): Passes {
  const model = modelOf(config);
  const control = store.control[0];
  const scheme = particleSchemes[config.scheme].create(model);
  const [space, sources] = [spaceOf(config.precision, control), sourcesOf(model, control, host)];
  const context = { model, scheme, store, control, space, sources };
  const motion = motionOf(context);
  // Ghosts need their sources up to date, and a user's function would keep the search to one thread.
  const lazy = config.individualSteps && !config.ghosts && host.length === 0;
  const prediction = predictionOf(context, motion, lazy);
  return {
    ...sortPasses(context),
    ...prediction.passes,
    ...refitPasses(context),
    ...searchPasses(context, prediction.wake),
    ...inspectionPasses(context),
    ...schemePasses(context),
    ...approachPasses(context, prediction.wake),
    ...exchangePasses(context),
    ...finishPasses(context, motion),
    ...reportPasses(context, motion),
    ...(config.outputFields?.length && diagnosisPasses(context, config.outputFields)),
    ...(config.individualSteps
      ? individualStepPasses(context, motion)
      : verifyPasses(context, motion)),
    ...(config.halos && haloPasses(context)),
    ...(config.ghosts && mirrorPasses(context)),
  };
}
