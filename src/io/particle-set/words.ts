/** 64-bit integers as pairs of 32-bit words, low word first, which is far quicker than bigint. */

export const wordPairs = ({
  buffer,
  byteOffset,
  length,
}: BigUint64Array | BigInt64Array): Uint32Array => new Uint32Array(buffer, byteOffset, 2 * length);

/** `values` are not negative. `target` starts as zeros. */
export function widenInto(target: BigUint64Array, values: ArrayLike<number>): void {
  const words = wordPairs(target);
  for (let k = 0; k < values.length; k++) words[2 * k] = values[k];
}
