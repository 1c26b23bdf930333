/** The globals of compiled code, and the modules whose functions the compiler supplies itself. */
import { laneCount } from '../layout.ts';
import type { Arithmetic, Scalar } from './arithmetic.ts';
import type { Control } from './control.ts';
import { isInteger, Operation, Unsupported } from './operations.ts';
import type { Operator } from './operations.ts';
import { kindAt } from './references.ts';
import type { TableReference } from './references.ts';
import type { Journal } from './scope.ts';
import { Sequence } from './values.ts';
import type { Callable } from './values.ts';

export interface Tools {
  math: Arithmetic;
  control: Control;
  journal: Journal;
  /** A function of `elementary.ts`. */
  elementary(name: string): Callable;
}

type Numeric = (...args: Scalar[]) => unknown;

const isKnown = (value: unknown): boolean => !(value instanceof Operation);
const largestUnrolledPower = 16;

export function power({ math, elementary }: Tools, base: Scalar, exponent: Scalar): unknown {
  if (typeof exponent === 'number') {
    if (typeof base === 'number') return base ** exponent;
    if (Number.isInteger(2 * exponent) && Math.abs(exponent) <= largestUnrolledPower) {
      const whole = (n: number): Scalar => {
        if (n <= 1) return n === 1 ? base : 1;
        const root = whole(Math.floor(n / 2));
        return math.multiply(math.multiply(root, root), whole(n % 2));
      };
      const size = Math.abs(exponent);
      const half = Number.isInteger(size) ? 1 : math.apply('sqrt', [base], math.real);
      const product = math.multiply(whole(Math.floor(size)), half);
      return exponent < 0 ? math.divide(1, product) : product;
    }
  }
  return elementary('pow')(base, exponent);
}

/** A copy of a global in which the given functions take over when an argument is not known. */
function extended(global: object, onData: Record<string, Numeric>): Record<string, unknown> {
  const native = global as Record<string, Numeric>;
  const copy: Record<string, unknown> = {};
  for (const name of Object.getOwnPropertyNames(global)) copy[name] = native[name];
  for (const [name, compiled] of Object.entries(onData)) {
    copy[name] = (...args: Scalar[]) => (args.every(isKnown) ? native[name] : compiled)(...args);
  }
  return copy;
}

export function globals(tools: Tools): Record<string, unknown> {
  const { math, journal, elementary } = tools;
  const { builder } = math;
  const fromSource = (...names: string[]): Record<string, Numeric> =>
    Object.fromEntries(
      names.map((name) => [
        name,
        (x: Scalar) => elementary(name)(math.to(math.common([x], math.real), x)),
      ]),
    );
  const rounding =
    (operator: Operator): Numeric =>
    (x) =>
      isInteger(math.common([x])) ? x : math.apply(operator, [x]);
  const atomic =
    (method: string) =>
    (table: TableReference, index: unknown, value?: Scalar): Operation => {
      const place = table.element(math.to('int', index as Scalar));
      const result = builder.fresh('variable', 'int');
      const operand = value === undefined ? undefined : math.to('int', value);
      builder.emit({ does: 'atomic', method, place, value: operand, result });
      builder.wrote([place.slot]);
      return result;
    };

  const mathObject = extended(Math, {
    ...fromSource('exp', 'expm1', 'log', 'log2', 'log10', 'cbrt', 'round', 'sign'),
    ...fromSource('sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'),
    hypot: (...sides) => elementary('hypot')(sides),
    abs: (x) => math.apply('abs', [x]),
    sqrt: (x) => math.apply('sqrt', [x], math.real),
    floor: rounding('floor'),
    ceil: rounding('ceil'),
    trunc: rounding('trunc'),
    min: (...args) => args.reduce((a, b) => math.apply('min', [a, b])),
    max: (...args) => args.reduce((a, b) => math.apply('max', [a, b])),
    pow: (base, exponent) => power(tools, base, exponent),
  });
  delete mathObject.random;
  return {
    Math: mathObject,
    Number: extended(Number, fromSource('isFinite')),
    Atomics: { load: atomic('load'), store: atomic('store'), add: atomic('add') },
    Array: {
      isArray: Array.isArray,
      from: (...args: [unknown[]]) => journal.adopt(Array.from(...args)),
    },
    ...{ Object, Infinity, NaN, undefined },
  };
}

function laneFunctions({ math, control, journal }: Tools): Record<string, unknown> {
  const { builder } = math;
  const across =
    (operator: Operator, neutral: number, masked = true): Numeric =>
    (value) => {
      if (!(value instanceof Operation) || value.kind === 'int') {
        if (operator === 'total' && value !== 0) throw new Unsupported('a total needs lanes');
        return value;
      }
      const integer = value.kind === 'ints';
      const ignored = integer ? Math.sign(neutral) * (2 ** 31 - 1) : neutral;
      const input = masked && builder.mask ? math.select(builder.mask, value, ignored) : value;
      return builder.pure(operator, integer ? 'int' : value.kind, [input as Operation]);
    };

  return {
    lanes: (start: Scalar, end: Scalar, options?: { padded: boolean }) =>
      new Sequence((body) => {
        if (builder.mask) throw new Unsupported('the lanes are already in use');
        const first = journal.bind('first lane', math.to('int', start));
        control.laneLoops++;
        control.loop({
          counters: [first],
          test: () => math.compare('lt', first.value as Scalar, math.to('int', end)),
          body: () => {
            const index = builder.pure('ramp', 'ints', [first.value as Operation]);
            if (options?.padded) body(index);
            else control.within(math.compare('lt', index, end) as Operation, () => body(index));
          },
          update: () => journal.assign(first, math.add(first.value as Scalar, laneCount)),
        });
        control.laneLoops--;
      }),
    any: (test: Scalar) => (isKnown(test) ? test : control.any(test)),
    total: across('total', 0),
    least: across('least', Infinity),
    leastInAllLanes: across('least', Infinity, false),
    greatest: across('greatest', -Infinity),
    append: (list: TableReference, length: Scalar, value: Scalar, keep: Scalar) => {
      const place = list.element(math.to('int', length));
      const mask = math.to('mask', math.masked(keep));
      const kind = place.slot.type === 'int' ? 'ints' : kindAt(place);
      builder.emit({ does: 'append', place, value: math.to(kind, value), mask });
      builder.wrote([place.slot]);
      const grown = math.apply('add', [length, builder.pure('count', 'int', [mask])]);
      grown.heededMask = builder.mask;
      return grown;
    },
    binaryExponent: (x: Scalar) => math.apply('binaryExponent', [x], math.real),
    powerOfTwo: (n: Scalar) => math.apply('powerOfTwo', [n], math.real),
  };
}

export function intrinsicModules(tools: Tools): Record<string, Record<string, unknown>> {
  const { math } = tools;
  return {
    'engine/lanes': laneFunctions(tools),
    'physics/precision': {
      tolerance: (single: unknown, double: unknown, like: Scalar) =>
        !isKnown(like) && math.common([like], math.real) === 'single' ? single : double,
      widen: (value: Scalar) => math.to('double', value),
      narrow: (value: Scalar) => (isKnown(value) ? value : math.to(math.real, value)),
    },
  };
}

const mutators = new Set('push pop shift unshift splice sort reverse fill copyWithin'.split(' '));
const makers = new Set('map flatMap flat slice concat toReversed with'.split(' '));
const searches = new Set('filter find findIndex findLast findLastIndex'.split(' '));

/** An array's method, made safe for elements and conditions that depend on the data. */
export function arrayMethod({ math, journal }: Tools, array: unknown[], name: string): Callable {
  const native = (array as unknown as Record<string, Callable>)[name].bind(array);
  if (mutators.has(name)) journal.requireResizable(array);
  if (makers.has(name)) return (...args) => journal.adopt(native(...args) as unknown[]);
  if (name === 'some' || name === 'every') {
    return (test) =>
      array
        .map(test as (item: unknown) => Scalar)
        .reduce((a, b) => (name === 'some' ? math.or(a, b) : math.and(a, b)), name === 'every');
  }
  if (!searches.has(name)) return native;
  return (test) =>
    native((...args: unknown[]) => {
      const verdict = (test as Callable)(...args);
      if (isKnown(verdict)) return verdict;
      throw new Unsupported(`the test of \`${name}\` cannot depend on the data`);
    });
}
