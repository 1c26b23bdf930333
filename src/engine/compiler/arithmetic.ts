/** Arithmetic on numbers that may or may not be known yet: promotes kinds and folds what it can. */
import type { Builder } from './builder.ts';
import { isBoolean, isInteger, isUniform, Operation, Unsupported } from './operations.ts';
import type { Kind, Operator } from './operations.ts';

export type Scalar = number | boolean | Operation;

/** Mixed kinds meet in the later one. */
const promotions: readonly Kind[] = ['flag', 'mask', 'int', 'ints', 'single', 'double'];
const commutative = new Set<Operator>(['add', 'mul', 'eq', 'ne', 'and', 'or', 'xor']);

export const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'number' || typeof value === 'boolean' || value instanceof Operation;

export class Arithmetic {
  readonly builder: Builder;
  /** The kind of a fraction that nothing else decides. */
  readonly real: Kind;

  constructor(builder: Builder, real: Kind) {
    this.builder = builder;
    this.real = real;
  }

  /** The kind in which the values meet. Known numbers take on the kind of the others. */
  common(values: readonly Scalar[], atLeast: Kind = 'flag'): Kind {
    const kinds = values.map((value) => {
      if (value instanceof Operation) return value.kind;
      if (typeof value === 'boolean') return 'flag';
      if (typeof value !== 'number')
        throw new Unsupported(`expected a number, not ${typeof value}`);
      return value === (value | 0) ? 'int' : this.real;
    });
    if (kinds.some(isBoolean) && !kinds.every(isBoolean)) {
      throw new Unsupported('numbers and conditions do not mix');
    }
    return promotions[Math.max(...[atLeast, ...kinds].map((kind) => promotions.indexOf(kind)))];
  }

  to(kind: Kind, value: Scalar): Operation {
    if (!(value instanceof Operation)) {
      this.common([value]);
      return this.builder.pure('constant', kind, [], Number(value));
    }
    if (value.kind === kind) return value;
    if (isUniform(kind)) throw new Unsupported('this value must be the same in all lanes');
    if (isBoolean(kind) !== isBoolean(value.kind)) {
      throw new Unsupported('numbers and conditions do not mix');
    }
    const spread = value.kind === 'int' && kind !== 'ints' ? this.to('ints', value) : value;
    return this.builder.pure('convert', kind, [spread]);
  }

  /** Applies an operator in the values' common kind. */
  apply(operator: Operator, values: readonly Scalar[], atLeast?: Kind, result?: Kind): Operation {
    const kind = this.common(values, atLeast);
    const inputs = values.map((value) => this.to(kind, value));
    if (commutative.has(operator)) inputs.sort((a, b) => a.id - b.id);
    return this.builder.pure(operator, result ?? kind, inputs);
  }

  add(a: Scalar, b: Scalar): Scalar {
    if (typeof a === 'number' && typeof b === 'number') return a + b;
    if (a === 0 || b === 0) return a === 0 ? b : a;
    if (is(b, 'neg')) return this.subtract(a, b.inputs[0]);
    if (is(a, 'neg')) return this.subtract(b, a.inputs[0]);
    return (
      this.shiftedRamp('add', a, b) ?? this.shiftedRamp('add', b, a) ?? this.apply('add', [a, b])
    );
  }

  subtract(a: Scalar, b: Scalar): Scalar {
    if (typeof a === 'number' && typeof b === 'number') return a - b;
    if (b === 0) return a;
    if (a === 0) return this.negate(b);
    if (is(b, 'neg')) return this.add(a, b.inputs[0]);
    return this.shiftedRamp('sub', a, b) ?? this.apply('sub', [a, b]);
  }

  multiply(a: Scalar, b: Scalar): Scalar {
    if (typeof b === 'number') return typeof a === 'number' ? a * b : this.multiply(b, a);
    if (a === 0) return 0;
    if (a === 1) return b;
    if (a === -1) return this.negate(b);
    if (typeof a === 'number' && is(b, 'neg')) return this.multiply(-a, b.inputs[0]);
    return this.apply('mul', [a, b]);
  }

  divide(a: Scalar, b: Scalar): Scalar {
    if (typeof b === 'number') {
      if (typeof a === 'number') return a / b;
      // In float64 the result keeps the bits of a direct call.
      const rounds = this.common([a], this.real) === 'double' && !Number.isInteger(Math.log2(b));
      if (!rounds)
        return this.multiply(b === 1 ? this.to(this.common([a], this.real), a) : a, 1 / b);
    }
    return a === 0 ? 0 : this.apply('div', [a, b], this.real);
  }

  /** Exact as long as the whole multiple of `b` is. */
  remainder(a: Scalar, b: Scalar): Scalar {
    const quotient = this.apply('trunc', [this.apply('div', [a, b], this.real)]);
    return this.subtract(a, this.multiply(quotient, b));
  }

  negate(a: Scalar): Scalar {
    if (typeof a === 'number') return -a;
    return is(a, 'neg') ? a.inputs[0] : this.apply('neg', [a]);
  }

  compare(operator: 'eq' | 'ne' | 'lt' | 'le', a: Scalar, b: Scalar): Scalar {
    return this.apply(
      operator,
      [a, b],
      undefined,
      isUniform(this.common([a, b])) ? 'flag' : 'mask',
    );
  }

  /** As in JavaScript, a bit operation first cuts its operands to integers. */
  bitwise(operator: 'and' | 'or' | 'xor' | 'shl' | 'shr', a: Scalar, b: Scalar): Scalar {
    const [left, right] = [a, b].map((value) =>
      value instanceof Operation && !isInteger(value.kind) ? this.to('ints', value) : value,
    );
    if (right === 0 && operator !== 'and') return left;
    if (operator !== 'shl' && operator !== 'shr') return this.apply(operator, [left, right]);
    const kind = this.common([left]);
    return this.builder.pure(operator, kind, [this.to(kind, left), this.to('int', right)]);
  }

  not(a: Scalar): Scalar {
    if (!(a instanceof Operation)) return !a;
    return is(a, 'not') ? a.inputs[0] : this.apply('not', [condition(a)]);
  }

  and(a: Scalar, b: Scalar): Scalar {
    if (a === true || b === false || a === b) return b;
    return a === false || b === true ? a : this.apply('and', [a, b]);
  }

  or(a: Scalar, b: Scalar): Scalar {
    if (a === false || b === true || a === b) return b;
    return a === true || b === false ? a : this.apply('or', [a, b]);
  }

  /** The condition, in the lanes now at work. */
  masked(value: Scalar): Scalar {
    return this.and(this.builder.mask ?? true, value);
  }

  select(test: Operation, a: Scalar, b: Scalar): Scalar {
    if (Object.is(a, b)) return a;
    if (a instanceof Operation && a.heededMask && a.heededMask === this.masked(test)) return a;
    if (is(test, 'not')) return this.select(test.inputs[0], b, a);
    if (typeof b === 'boolean') return b ? this.or(this.not(test), a) : this.and(test, a);
    if (typeof a === 'boolean') return a ? this.or(test, b) : this.and(this.not(test), b);
    // A masked sum is cheaper as the sum of a masked term.
    if (is(a, 'add') && a.inputs.includes(b as Operation)) {
      return this.add(b, this.select(test, a.inputs[a.inputs[0] === b ? 1 : 0], 0));
    }
    if (is(a, 'sub') && a.inputs[0] === b)
      return this.subtract(b, this.select(test, a.inputs[1], 0));

    let kind = this.common([a, b]);
    if (test.kind === 'mask' && kind === 'flag') kind = 'mask';
    if (test.kind === 'mask' && kind === 'int') {
      kind = typeof a === 'number' && typeof b === 'number' ? this.real : 'ints';
    }
    const chooser = isUniform(kind) ? test : this.to('mask', test);
    return this.builder.pure('select', kind, [chooser, this.to(kind, a), this.to(kind, b)]);
  }

  /** Keeps consecutive indices recognisable, so that they load as one. */
  private shiftedRamp(operator: 'add' | 'sub', ramp: Scalar, shift: Scalar): Scalar | undefined {
    if (!is(ramp, 'ramp') || this.common([shift]) !== 'int') return undefined;
    return this.builder.pure('ramp', 'ints', [this.apply(operator, [ramp.inputs[0], shift])]);
  }
}

export function is<O extends Operator>(
  value: unknown,
  operator: O,
): value is Operation & { operator: O } {
  return value instanceof Operation && value.operator === operator;
}

export function condition(value: Operation): Operation {
  if (isBoolean(value.kind)) return value;
  throw new Unsupported('a condition on data must be a comparison, not a number');
}
