/** The WebAssembly for each lane-wise operation. Four float64 lanes take two vectors. */
import { isBoolean, isUniform } from '../compiler/operations.ts';
import type { Kind, Operation } from '../compiler/operations.ts';

/** A folded instruction, as watr takes it. */
export type Code = (string | number | Code)[];

/** Holds a value in a local, for use more than once. */
export type Keep = (code: Code) => Code;

const shapes: Record<Kind, string> = {
  int: 'i32',
  flag: 'i32',
  ints: 'i32x4',
  mask: 'i32x4',
  single: 'f32x4',
  double: 'f64x2',
};

export const halvesOf = (kind: Kind): number[] => (kind === 'double' ? [0, 1] : [0]);
export const i32 = (value: number): Code => ['i32.const', value];

/** Picks four words from the eight of a and b. */
export const shuffle = (words: number[], a: Code, b: Code = a): Code => [
  'i8x16.shuffle',
  ...words.flatMap((word) => [0, 1, 2, 3].map((byte) => String(4 * word + byte))),
  a,
  b,
];

export function constant(kind: Kind, value: number): Code {
  if (isUniform(kind)) return i32(value);
  const words = new Int32Array(4);
  if (kind === 'single') new Float32Array(words.buffer).fill(value);
  else if (kind === 'double') new Float64Array(words.buffer).fill(value);
  else words.fill(kind === 'mask' ? -value : value);
  return ['v128.const', 'i32x4', ...Array.from(words, String)];
}

function convert(from: Kind, to: Kind, [a, b]: Code[], keep: Keep): Code[] {
  if (from === 'flag') return [['i32x4.splat', ['i32.sub', i32(0), a]]];
  if (from === 'int') return [['i32x4.splat', a]];
  if (to === 'double') {
    const widen = from === 'ints' ? 'f64x2.convert_low_i32x4_s' : 'f64x2.promote_low_f32x4';
    const whole = keep(a);
    return [
      [widen, whole],
      [widen, shuffle([2, 3, 2, 3], whole)],
    ];
  }
  if (from === 'double') {
    const narrow = to === 'ints' ? 'i32x4.trunc_sat_f64x2_s_zero' : 'f32x4.demote_f64x2_zero';
    return [shuffle([0, 1, 4, 5], [narrow, a], [narrow, b])];
  }
  return [[to === 'ints' ? 'i32x4.trunc_sat_f32x4_s' : 'f32x4.convert_i32x4_s', a]];
}

function select(operation: Operation, [[test], a, b]: Code[][], keep: Keep): Code[] {
  const { kind, inputs } = operation;
  if (isUniform(kind)) return [['select', a[0], b[0], test]];
  const isZero = (input: Operation): boolean => input.operator === 'constant' && input.value === 0;
  const mask = kind === 'double' ? keep(test) : test;
  return halvesOf(kind).map((h) => {
    const chooser = kind === 'double' ? shuffle([2 * h, 2 * h, 2 * h + 1, 2 * h + 1], mask) : mask;
    if (isZero(inputs[2])) return ['v128.and', a[h], chooser];
    if (isZero(inputs[1])) return ['v128.andnot', b[h], chooser];
    return ['v128.bitselect', a[h], b[h], chooser];
  });
}

function binary(operator: string, kind: Kind, a: Code, b: Code, keep: Keep): Code {
  const shape = shapes[kind];
  const isFloat = kind === 'single' || kind === 'double';
  if (operator === 'min' || operator === 'max') {
    if (kind !== 'int') return [`${shape}.${isFloat ? `p${operator}` : `${operator}_s`}`, a, b];
    const [x, y] = [keep(a), keep(b)];
    return ['select', x, y, [operator === 'min' ? 'i32.lt_s' : 'i32.gt_s', x, y]];
  }
  const bitwise = operator === 'and' || operator === 'or' || operator === 'xor';
  const signed = !isFloat && (operator === 'lt' || operator === 'le' || operator === 'shr');
  return [`${bitwise && !isUniform(kind) ? 'v128' : shape}.${operator}${signed ? '_s' : ''}`, a, b];
}

function acrossLanes(operator: string, kind: Kind, halves: Code[], keep: Keep): Code[] {
  const combine = (a: Code, b: Code): Code => keep(binary(operator, kind, a, b, keep));
  const whole = kind === 'double' ? combine(halves[0], halves[1]) : keep(halves[0]);
  const pairs = combine(whole, shuffle([2, 3, 0, 1], whole));
  if (kind === 'double') return [pairs, pairs];
  const all = combine(pairs, shuffle([1, 0, 3, 2], pairs));
  // Lanes could disagree on a NaN or on the sign of zero.
  return [kind === 'ints' ? ['i32x4.extract_lane', '0', all] : shuffle([0, 0, 0, 0], all)];
}

function unary(operator: string, kind: Kind, a: Code, keep: Keep): Code {
  const shape = shapes[kind];
  if (operator === 'not') return [kind === 'flag' ? 'i32.eqz' : 'v128.not', a];
  if (kind === 'int') {
    const x = keep(a);
    const negated = ['i32.sub', i32(0), x];
    return operator === 'neg' ? negated : binary('max', kind, x, negated, keep);
  }
  // Adding 2^(mantissa bits) to a whole number leaves it in the low bits of the mantissa.
  const [bits, bias, words] = kind === 'single' ? [23, 127, 'i32x4'] : [52, 1023, 'i64x2'];
  const magic = constant(kind, 2 ** bits);
  const offset = constant(kind, 2 ** bits + bias);
  if (operator === 'powerOfTwo') return [`${words}.shl`, [`${shape}.add`, a, offset], i32(bits)];
  if (operator !== 'binaryExponent') return [`${shape}.${operator}`, a];
  return [`${shape}.sub`, ['v128.or', [`${words}.shr_u`, a, i32(bits)], magic], offset];
}

/** The code of an operation that touches no memory, given that of its inputs. */
export function arithmetic(operation: Operation, inputs: Code[][], keep: Keep): Code[] {
  const { operator, kind } = operation;
  const from = operation.inputs[0].kind;
  const [a, b] = inputs;
  switch (operator) {
    case 'convert':
      return convert(from, kind, a, keep);
    case 'select':
      return select(operation, inputs, keep);
    case 'ramp':
      return [['i32x4.add', ['i32x4.splat', a[0]], ['v128.const', 'i32x4', '0', '1', '2', '3']]];
    case 'any':
      return [['v128.any_true', a[0]]];
    case 'count':
      return [['i32.popcnt', ['i32x4.bitmask', a[0]]]];
    case 'total':
      return acrossLanes('add', from, a, keep);
    case 'least':
      return acrossLanes('min', from, a, keep);
    case 'greatest':
      return acrossLanes('max', from, a, keep);
  }
  if (!b) return halvesOf(kind).map((h) => unary(operator, kind, a[h], keep));
  const halves = halvesOf(from).map((h) => binary(operator, from, a[h], b[h], keep));
  return isBoolean(kind) && from === 'double'
    ? [shuffle([0, 2, 4, 6], halves[0], halves[1])]
    : halves;
}
