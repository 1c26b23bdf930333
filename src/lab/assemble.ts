/** Puts a scheme's parts together into a function that takes one step. */
import { InputError } from '../core/errors.ts';
import type { Cells } from './cells.ts';
import { combine } from './face-fluxes.ts';
import { Keys, normalName, pick, type Settings } from './keys.ts';
import { laws } from './laws/index.ts';
import { chooseResidual } from './monitors/entropy.ts';
import type { Advance, Context, Method, Scheme, Step } from './parts.ts';
import { choosePart } from './parts.ts';
import { passes } from './passes.ts';
import { schemes } from './schemes/index.ts';
import { steppers } from './steppers/index.ts';
import { transported, treatments } from './treatments.ts';

export interface Assembly extends Context {
  method: Method;
  advance(cells: Cells, step: Step): Advance;
}

export const schemeOf = (scheme: string | Scheme): Scheme =>
  typeof scheme === 'string' ? pick(schemes, scheme, 'scheme') : scheme;

/** `presets` are the problem's. */
export function assemble(scheme: Scheme, lawName: string, given: Settings, presets = {}): Assembly {
  const keys = new Keys(given, { ...presets, ...scheme.preset });
  const law = { name: normalName(lawName), ...pick(laws, lawName, 'law').build(keys) };
  const context = { keys, law };
  const method = scheme.build(context);
  const { flux } = method;
  const stepper = method.stepper ?? choosePart(context, 'stepper', steppers, 'the time stepper');
  const treatment =
    law.source &&
    (method.treatment ?? choosePart(context, 'treatment', treatments, 'how to add the source'));
  const afterStep = choosePart(context, 'pass', passes, 'sharpening after each step');
  const entropy = law.source ? undefined : (method.entropy ?? chooseResidual(context));

  function advance(cells: Cells, step: Step): Advance {
    let { after, fluxes } = treatment
      ? treatment(cells, law.source!, { flux, stepper }, step)
      : transported(cells, { flux, stepper }, step);
    for (const pass of afterStep) {
      const sharpening = pass(after, step);
      after = after.advanced(sharpening, step.lambda);
      fluxes = combine([1, 1], [fluxes, sharpening]);
    }
    return { after, fluxes };
  }
  return { keys, law, method: { ...method, entropy }, advance };
}

/** Call once every part has asked for its keys. */
export function refuseUnusedKeys(keys: Keys): void {
  const [unused] = keys.unused();
  if (unused === undefined) return;
  const known = [...keys.inUse.keys()].join(', ');
  throw new InputError(`Nothing in this run takes the key "${unused}". Its keys are ${known}.`);
}
