/** Integers and floats of any width and bit layout, as HDF5 describes them, in JavaScript's arrays. */
import type { ExtraValues } from '../../core/state.ts';
import { numberAt } from './object-header.ts';

/** Bits `start` up to but not including `start + length`, counted from the least. */
type Bits = [start: number, length: number];

interface IntegerType {
  size: number;
  value: Bits;
  signed: boolean;
}

interface FloatType {
  size: number;
  sign: number;
  exponent: Bits;
  mantissa: Bits;
  bias: number;
  /** Whether the mantissa's leading 1 is left out, as in IEEE 754. x87's long double stores it. */
  isLeadImplied: boolean;
}

export type Numbers = ExtraValues | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface NumberType {
  /** Holds every value exactly, but for floats of more than 64 bits, which are rounded. */
  array: new (length: number) => ExtraValues;
  /** Whether its bytes are a Float64Array's as they are. */
  isFloat64?: boolean;
  /** From little-endian values at an aligned address. The result may share their memory. */
  decode(bytes: Uint8Array): Numbers;
}

export const typeClass = { integer: 0, float: 1, enumeration: 8 };

/** From a datatype message. Undefined for what is not a number, or is too wide to hold. */
export function numberTypeOf(message: Buffer): NumberType | undefined {
  const [kind, flags, size] = [message[0] & 15, message[1], numberAt(message, 4, 4)];
  if (kind === typeClass.enumeration) return numberTypeOf(message.subarray(8));
  const fits = ([start, length]: Bits, most: number): boolean =>
    length >= 1 && length <= most && start + length <= 8 * size;
  if (kind === typeClass.integer) {
    const value: Bits = [numberAt(message, 8, 2), numberAt(message, 10, 2)];
    return fits(value, 64) ? integerType({ size, value, signed: (flags & 8) > 0 }) : undefined;
  }
  const [exponent, mantissa]: Bits[] = [12, 14].map((at) => [message[at], message[at + 1]]);
  if (kind !== typeClass.float || !fits(exponent, 15) || !fits(mantissa, 128)) return undefined;
  const isLeadImplied = ((flags >> 4) & 3) === 2;
  return floatType({
    size,
    sign: message[2],
    exponent,
    mantissa,
    bias: numberAt(message, 16, 4),
    isLeadImplied,
  });
}

const viewAs =
  (type: {
    new (buffer: ArrayBuffer, offset: number, length: number): Numbers;
    BYTES_PER_ELEMENT: number;
  }) =>
  ({ buffer, byteOffset, length }: Uint8Array): Numbers =>
    new type(buffer as ArrayBuffer, byteOffset, length / type.BYTES_PER_ELEMENT);

/** By size: unsigned, and signed. */
const wholeArrays = {
  1: [Uint8Array, Int8Array],
  2: [Uint16Array, Int16Array],
  4: [Uint32Array, Int32Array],
  8: [BigUint64Array, BigInt64Array],
};

function integerType({ size, value: [start, length], signed }: IntegerType): NumberType {
  const array = wholeArrays[length > 32 ? 8 : 4][+signed];
  const native = wholeArrays[size as keyof typeof wholeArrays]?.[+signed];
  if (native && length === 8 * size) return { array, decode: viewAs(native) };

  const [lowLength, highLength] = [Math.min(length, 32), Math.max(length - 32, 0)];
  const extended = (word: number, bits: number): number =>
    signed ? (word << (32 - bits)) >> (32 - bits) : word;
  return {
    array,
    decode(bytes) {
      const values = new array(bytes.length / size);
      const words = new Int32Array(values.buffer);
      for (let k = 0; k < values.length; k++) {
        const low = wordAt(bytes, k * size, start, lowLength);
        if (highLength === 0) words[k] = extended(low, lowLength);
        else {
          words[2 * k] = low;
          words[2 * k + 1] = extended(wordAt(bytes, k * size, start + 32, highLength), highLength);
        }
      }
      return values;
    },
  };
}

const ieeeTypes: [FloatType, Float32ArrayConstructor | Float64ArrayConstructor][] = [
  [
    { size: 4, sign: 31, exponent: [23, 8], mantissa: [0, 23], bias: 127, isLeadImplied: true },
    Float32Array,
  ],
  [
    { size: 8, sign: 63, exponent: [52, 11], mantissa: [0, 52], bias: 1023, isLeadImplied: true },
    Float64Array,
  ],
];

function floatType(type: FloatType): NumberType {
  const [, native] =
    ieeeTypes.find(([ieee]) => JSON.stringify(ieee) === JSON.stringify(type)) ?? [];
  if (native) return { array: native, isFloat64: native === Float64Array, decode: viewAs(native) };

  const {
    size,
    sign,
    exponent: [exponentStart, exponentLength],
    mantissa: [start, length],
    bias,
    isLeadImplied,
  } = type;
  // The value is mantissa × 2^(exponent − bias), with the mantissa in [1, 2), or below 1 if the exponent is 0.
  const unit = 2 ** (isLeadImplied ? -length : 1 - length);
  const top = 2 ** exponentLength - 1;
  const scales = Float64Array.from(
    { length: top },
    (_, exponent) => 2 ** (Math.max(exponent, 1) - bias),
  );
  return {
    array: Float64Array,
    decode(bytes) {
      const values = new Float64Array(bytes.length / size);
      for (let k = 0, at = 0; k < values.length; k++, at += size) {
        const exponent = wordAt(bytes, at, exponentStart, exponentLength);
        const lead = isLeadImplied && exponent > 0 ? 1 : 0;
        const mantissa = lead + unit * bitsAt(bytes, at, start, length);
        const magnitude =
          exponent < top ? mantissa * scales[exponent] : mantissa > 1 ? NaN : Infinity;
        values[k] = wordAt(bytes, at, sign, 1) ? -magnitude : magnitude;
      }
      return values;
    },
  };
}

/** Up to 32 bits of the value whose first byte is `at`. */
function wordAt(bytes: Uint8Array, at: number, start: number, length: number): number {
  let word = bytes[at + (start >> 3)] >> (start & 7);
  for (let filled = 8 - (start & 7); filled < length; filled += 8) {
    word |= bytes[at + ((start + filled) >> 3)] << filled;
  }
  return (word << (32 - length)) >>> (32 - length);
}

/** Any number of bits, rounded to float64. */
function bitsAt(bytes: Uint8Array, at: number, start: number, length: number): number {
  if (length <= 32) return wordAt(bytes, at, start, length);
  return 2 ** 32 * bitsAt(bytes, at, start + 32, length - 32) + wordAt(bytes, at, start, 32);
}
