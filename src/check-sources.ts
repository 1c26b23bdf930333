/** Types do not bind a JavaScript caller, so what a user's source gives is checked at each call. */
import { InputError, RunError } from './core/errors.ts';
import type { CustomSource } from './core/settings.ts';
import type { Parcel, Rates } from './physics/sources/source.ts';
import { counted, quoted, shortNumber, suggestion, type Warn } from './simulation/messages.ts';

const rateNames = ['acceleration', 'heating'];
const rightShape = 'Return { acceleration, heating }, either of them, or {} for nothing.';

/** Such as Object, Array, Promise or Float64Array. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  const kind = classOf(value).toLowerCase();
  return `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

const listed = (values: ArrayLike<number>): string =>
  `(${Array.from(values, shortNumber).join(', ')})`;

const describe = ({ time, position, velocity, density, internalEnergy }: Parcel): string =>
  `at t = ${shortNumber(time)} and position ${listed(position)}, for density ${shortNumber(density)}, ` +
  `internalEnergy ${shortNumber(internalEnergy)} and velocity ${listed(velocity)}`;

/** If the gas is not finite, the run broke down before the source saw it, and the solver says so. */
const isFiniteGas = ({ position, velocity, density, internalEnergy }: Parcel): boolean =>
  [density, internalEnergy, ...position, ...velocity].every(Number.isFinite);

/** What was returned and what to do about it, if it has the wrong shape. */
type Fault = [returned: string, advice: string] | undefined;

/** A key beside the rates is let pass, unless it looks like one that is absent. */
function faultOfKey(key: string, rates: object): Fault {
  const absent = rateNames.filter((name) => !(name in rates));
  const hint = absent.length > 0 ? suggestion(key, absent) : '';
  if (!hint && absent.length < rateNames.length) return undefined;
  return [`the unknown key ${quoted(key)}`, hint.trim() || rightShape];
}

function faultOfAcceleration(acceleration: unknown, dimension: number): Fault {
  const advice = `In ${dimension}D, give a list of ${counted(dimension, 'number')}.`;
  if (!classOf(acceleration).endsWith('Array')) {
    return [`${kindOf(acceleration)} as its acceleration`, advice];
  }
  const values = acceleration as number[];
  const { length } = values;
  if (length < dimension || length > 3) {
    return [`an acceleration of ${counted(length, 'component')}`, advice];
  }
  for (let k = 0; k < length; k++) {
    if (k < dimension && typeof values[k] !== 'number') {
      return [`${kindOf(values[k])} in its acceleration`, advice];
    }
    // A formula written for three axes gives NaN on those that the position lacks.
    if (k >= dimension && values[k]) {
      return [`acceleration[${k}] = ${values[k]}`, `${advice} Any more must be 0.`];
    }
  }
  return undefined;
}

function faultOf(rates: unknown, dimension: number, noteStrayKey: (key: string) => void): Fault {
  if (classOf(rates) === 'Promise') return ['a promise', 'A source cannot be async.'];
  if (classOf(rates) !== 'Object') return [kindOf(rates), rightShape];
  for (const key of Object.keys(rates as object)) {
    if (rateNames.includes(key)) continue;
    const fault = faultOfKey(key, rates as object);
    if (fault) return fault;
    noteStrayKey(key);
  }
  const { heating, acceleration } = rates as Record<string, unknown>;
  if (typeof (heating ?? 0) !== 'number') {
    return [`${kindOf(heating)} as its heating`, 'Give one number, du/dt.'];
  }
  return acceleration === undefined ? undefined : faultOfAcceleration(acceleration, dimension);
}

function nonFiniteRate(
  { heating, acceleration = [] }: Partial<Rates>,
  dimension: number,
): string | undefined {
  if (!Number.isFinite(heating ?? 0)) return `heating = ${heating}`;
  const used = acceleration.slice(0, dimension);
  return used.every(Number.isFinite) ? undefined : `acceleration = ${listed(used)}`;
}

function failure(message: string, parcel: Parcel, options?: ErrorOptions): RunError {
  const advice =
    parcel.internalEnergy < 0
      ? ' A source took more heat in one step than the gas had. Try a smaller ccfl.'
      : '';
  return new RunError(message + advice, options);
}

function checked(source: CustomSource, name: string, warn: Warn): CustomSource {
  const strayKeys = new Set<string>();
  function noteStrayKey(key: string): void {
    if (strayKeys.has(key)) return;
    strayKeys.add(key);
    warn(`${name} returned the key ${quoted(key)}, which has no effect. ${rightShape}`);
  }

  return (parcel) => {
    const dimension = parcel.position.length;
    let rates: Partial<Rates>;
    try {
      rates = source(parcel);
    } catch (cause) {
      if (!isFiniteGas(parcel)) return { heating: NaN };
      throw failure(`${name} threw "${String(cause)}" ${describe(parcel)}.`, parcel, { cause });
    }
    const fault = faultOf(rates, dimension, noteStrayKey);
    const nonFinite = fault ? undefined : nonFiniteRate(rates, dimension);
    if (!fault && !nonFinite) return rates;
    if (!isFiniteGas(parcel)) return { heating: NaN };
    if (fault)
      throw new InputError(`${name} returned ${fault[0]} ${describe(parcel)}. ${fault[1]}`);
    throw failure(`${name} returned ${nonFinite} ${describe(parcel)}.`, parcel);
  };
}

/** The same sources, each of which throws an error that names it rather than give a bad result. */
export function checkedSources(sources: readonly CustomSource[], warn: Warn): CustomSource[] {
  if (!Array.isArray(sources)) {
    throw new InputError(`sources is ${kindOf(sources)}: give a list of functions.`);
  }
  return Array.from(sources, (source, index) => {
    if (typeof source === 'function') {
      return checked(source, `sources[${index}]${source.name ? ` (${source.name})` : ''}`, warn);
    }
    const advice = typeof source === 'string' ? ' Name built-in sources in the parameters.' : '';
    throw new InputError(`sources[${index}] is ${kindOf(source)}, not a function.${advice}`);
  });
}
