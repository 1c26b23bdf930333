/** Gas in Gadget's binary formats, as one little-endian file. */
import { InputError } from '../../core/errors.ts';
import type { Particles } from '../../core/state.ts';
import { checkLengths } from '../../simulation/check-state.ts';
import { positionsFromCorner } from '../particle-set/corner.ts';
import { writeParts } from '../write-parts.ts';
import { labelBytes } from './blocks.ts';
import { encodeHeader } from './header.ts';

export function writeGadget(path: string, gas: Particles, format: 1 | 2, double = false): void {
  checkLengths(gas);
  const { count, box, dimension, density, supportRadius } = gas;
  const reals = (label: string, values: Float64Array): [string, ArrayBufferView] => [
    label,
    double ? values : inSinglePrecision(values, label),
  ];
  const header = encodeHeader({
    ...{ counts: [count], totals: [count], time: gas.time, files: 1, hubble: 1, isDouble: +double },
    boxSize: gas.isolated ? 0 : Math.max(...box.size.slice(0, dimension)),
  });
  const blocks: [string, ArrayBufferView][] = [
    ['HEAD', header],
    reals('POS', gas.isolated ? gas.position : positionsFromCorner(gas)),
    reals('VEL', gas.velocity),
    ['ID', gas.id.every((id) => id < 2n ** 32n) ? Uint32Array.from(gas.id, Number) : gas.id],
    reals('MASS', gas.mass),
    reals('U', gas.internalEnergy!),
    // Format 1 could not tell the second without the first.
    ...(density ? [reals('RHO', density)] : []),
    ...(density && supportRadius ? [reals('HSML', supportRadius)] : []),
  ];
  writeParts(
    path,
    blocks.flatMap(([label, values]) => [
      ...(format === 2 ? record(labelOf(label, values)) : []),
      ...record(values),
    ]),
  );
}

function inSinglePrecision(values: Float64Array, label: string): Float32Array {
  const single = new Float32Array(values);
  const largest = values.reduce(
    (most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most),
    0,
  );
  if (largest === 0 || (largest > 1e-30 && Math.fround(largest) < Infinity)) return single;
  throw new InputError(
    `The block ${label} has values of ${largest}, out of the range of single precision. Add --double, or convert to other units.`,
  );
}

function record(values: ArrayBufferView): ArrayBufferView[] {
  const length = Uint32Array.of(values.byteLength);
  return [length, values, length];
}

/** The label, and the distance to the next one. */
function labelOf(label: string, values: ArrayBufferView): Buffer {
  const bytes = Buffer.alloc(labelBytes, label.padEnd(4));
  bytes.writeUInt32LE(values.byteLength + 8, 4);
  return bytes;
}
