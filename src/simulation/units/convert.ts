/** The units of the gas's fields, and the change from one system of units to another. */
import { InputError } from '../../core/errors.ts';
import type { Extra, Powers, State, Units } from '../../core/state.ts';
import { triple } from '../extent.ts';
import type { Warn } from '../messages.ts';
import type { GivenParameters } from '../parameters/keys.ts';
import {
  baseUnits,
  cgsOf,
  describeUnits,
  gravityConstantPowers,
  roundingOfUnits,
  timePowers,
} from './names.ts';

export type FieldWithUnit =
  | 'position'
  | 'velocity'
  | 'mass'
  | 'internalEnergy'
  | 'density'
  | 'pressure'
  | 'entropy'
  | 'supportRadius';

/** Density is mass per area in 2D, and per length in 1D. */
export function powersOfFields(dimension: number, gamma = 5 / 3): Record<FieldWithUnit, Powers> {
  return {
    position: { length: 1 },
    velocity: { velocity: 1 },
    mass: { mass: 1 },
    internalEnergy: { velocity: 2 },
    density: { mass: 1, length: -dimension },
    pressure: { mass: 1, length: -dimension, velocity: 2 },
    entropy: { mass: 1 - gamma, length: -dimension * (1 - gamma), velocity: 2 },
    supportRadius: { length: 1 },
  };
}

export const unitsDiffer = (a: Units, b: Units): boolean =>
  baseUnits.some((base) => Math.abs(a[base] / b[base] - 1) > roundingOfUnits);

/** The gas under the `unit_*` keys, which either label its numbers or convert them. */
export function inGivenUnits(gas: State, given: GivenParameters, note: Warn): State {
  const stated = gas.units;
  if (!baseUnits.some((base) => given[`unit_${base}`])) return gas;
  const unit = (base: keyof Units): number => {
    const cgs = given[`unit_${base}`] ?? stated?.[base];
    if (cgs) return cgs;
    throw new InputError(
      `unit_${base} is needed too: the initial conditions state no units, so give all three.`,
    );
  };
  const units = { length: unit('length'), mass: unit('mass'), velocity: unit('velocity') };
  if (!stated || baseUnits.every((base) => units[base] === stated[base])) return { ...gas, units };

  const [from, to] = [stated, units].map(describeUnits);
  if (unitsDiffer(stated, units)) {
    note(
      given.convert_units
        ? `converted from ${from} to ${to}.`
        : `it says that it is in ${from}, but its numbers are taken to be in ${to}. To convert them instead, set convert_units = true.`,
    );
  }
  if (given.convert_units) return converted(gas, stated, units, given.gamma ?? gas.gamma, note);
  // The file's G goes with the units that are being disowned.
  const gravityConstant = unitsDiffer(stated, units) ? undefined : gas.gravityConstant;
  return { ...gas, units, gravityConstant };
}

function converted(
  gas: State,
  from: Units,
  to: Units,
  gamma: number | undefined,
  note: Warn,
): State {
  const ratios = {
    length: from.length / to.length,
    mass: from.mass / to.mass,
    velocity: from.velocity / to.velocity,
  };
  const scaled = (values: Extra['values'], powers: Powers): Extra['values'] => {
    const factor = cgsOf(ratios, powers);
    return factor === 1
      ? values
      : Float64Array.from(values as Float64Array, (value) => factor * Number(value));
  };
  const arrays = gas as Partial<Record<string, unknown>> & State;
  const fields = Object.entries(powersOfFields(gas.dimension, gamma))
    .filter(([name]) => arrays[name])
    .map(([name, powers]) => [name, scaled(arrays[name] as Float64Array, powers)]);

  const extras = Object.entries((gas.kind === 'particles' && gas.extras) || {});
  const unknown = extras.filter(([, { powers }]) => !powers).map(([name]) => name);
  if (unknown.length > 0 && unitsDiffer(from, to)) {
    note(`not converted, as their units are not known: ${unknown.join(', ')}.`);
  }
  const scaledExtras = extras.map(([name, extra]) => [
    name,
    { ...extra, values: scaled(extra.values, extra.powers ?? {}) },
  ]);
  return {
    ...gas,
    ...Object.fromEntries(fields),
    ...(extras.length > 0 && { extras: Object.fromEntries(scaledExtras) }),
    units: to,
    gravityConstant:
      gas.gravityConstant && gas.gravityConstant * cgsOf(ratios, gravityConstantPowers),
    time: gas.time * cgsOf(ratios, timePowers),
    box: {
      origin: triple((axis) => gas.box.origin[axis] * ratios.length),
      size: triple((axis) => gas.box.size[axis] * ratios.length),
    },
    // Its exact solution is in the old units.
    problem: undefined,
  };
}
