/** The WebAssembly for loads and stores. Rows become lanes by 16-byte loads and a transposition. */
import type { Operation, Place } from '../compiler/operations.ts';
import { addresses, bytesOf, groupBytes } from '../layout.ts';
import type { Part, Slot } from '../layout.ts';
import { constant, i32, shuffle } from './instructions.ts';
import type { Code } from './instructions.ts';

/** What accesses need from the function being written. */
export interface Writer {
  /** An operation's vectors, which may be used any number of times. */
  held(operation: Operation): Code[];
  /** One lane of an integer operation, as a scalar. */
  lane(operation: Operation, lane: number): Code;
  keep(code: Code, type?: 'i32'): Code;
  write(code: Code): void;
}

const everyLane = [0, 1, 2, 3];
const at = (offset: number): string => `offset=${offset}`;
const bitsOf = (slot: Slot): number => 8 * bytesOf[slot.type];

/** This thread's spare room. Parameter 1 is the thread's number. */
export const spare: Code = [
  'i32.add',
  i32(addresses.spare),
  ['i32.mul', ['local.get', 1], i32(addresses.spareBytes)],
];

export const rowAddress = (base: Code, index: Code, { stride }: Part): Code => [
  'i32.add',
  base,
  ['i32.mul', index, i32(stride)],
];

/** Turns four vectors of four words, or four of two doubles, about their diagonal. */
function transposed(writer: Writer, rows: Code[], wanted: number[]): Code[] {
  const interleaved: Code[][] = [];
  return wanted.map((column) => {
    const half = column >> 1;
    const words = [2 * half, 2 * half + 4, 2 * half + 1, 2 * half + 5];
    interleaved[half] ??= [0, 2].map((k) => writer.keep(shuffle(words, rows[k], rows[k + 1])));
    return pairOf(column & 1, interleaved[half][0], interleaved[half][1]);
  });
}

/** The low or the high eight bytes of both vectors. */
const pairOf = (high: number, a: Code, b: Code): Code =>
  shuffle(high ? [2, 3, 6, 7] : [0, 1, 4, 5], a, b);

const isContiguous = (index: Operation, slot: Slot): boolean =>
  index.operator === 'ramp' && slot.part.stride === bytesOf[slot.type];

function contiguousLoad(address: Code, slot: Slot): Code[] {
  const count = slot.type === 'int' || slot.type === 'single' ? 1 : 2;
  return Array.from({ length: count }, (_, h) => ['v128.load', at(slot.offset + 16 * h), address]);
}

/** The vectors of the given slots of a group. */
export function loadGroup(writer: Writer, group: Operation, slots: Slot[]): Code[][] {
  const [base, index] = group.inputs;
  const address = (lane: number): Code =>
    rowAddress(writer.held(base)[0], writer.lane(index, lane), group.part!);

  if (index.kind === 'int') {
    return slots.map((slot) => {
      if (slot.type === 'int') return [['i32.load', at(slot.offset), address(0)]];
      if (slot.type === 'lanes') return contiguousLoad(address(0), slot);
      const splat = writer.keep([`v128.load${bitsOf(slot)}_splat`, at(slot.offset), address(0)]);
      return slot.type === 'double' ? [splat, splat] : [splat];
    });
  }
  if (isContiguous(index, slots[0])) return [contiguousLoad(address(0), slots[0])];

  const starts = everyLane.map((lane) => writer.keep(address(lane), 'i32'));
  if (slots.length === 1) {
    const [{ offset }, bits] = [slots[0], bitsOf(slots[0])];
    const insert = (lanes: Code[]): Code =>
      lanes
        .slice(1)
        .reduce(
          (vector, start, k) => [`v128.load${bits}_lane`, at(offset), String(k + 1), start, vector],
          [`v128.load${bits}_zero`, at(offset), lanes[0]],
        );
    return [bits === 32 ? [insert(starts)] : [insert(starts.slice(0, 2)), insert(starts.slice(2))]];
  }
  const rows = starts.map((start) => writer.keep(['v128.load', at(group.value), start]));
  const words = slots.map((slot) => (slot.offset % groupBytes) / 4);
  const columns = slots.every((slot) => slot.type === 'double')
    ? []
    : transposed(writer, rows, words);
  return slots.map((slot, k) =>
    slot.type === 'double'
      ? [0, 2].map((first) => pairOf(words[k] / 2, rows[first], rows[first + 1]))
      : [columns[k]],
  );
}

/** Where each lane writes. A lane outside the mask writes to spare room instead. */
export function targets(writer: Writer, { base, index, slot }: Place, mask?: Operation): Code[] {
  const [start] = writer.held(base);
  if (!mask) {
    return everyLane.map((lane) =>
      writer.keep(rowAddress(start, writer.lane(index, lane), slot.part), 'i32'),
    );
  }
  const offsets = ['i32x4.mul', writer.held(index)[0], constant('ints', slot.part.stride)];
  const wanted = ['i32x4.add', ['i32x4.splat', start], offsets];
  const chosen = writer.keep([
    'v128.bitselect',
    wanted,
    ['i32x4.splat', spare],
    writer.held(mask)[0],
  ]);
  return everyLane.map((lane) => writer.keep(['i32x4.extract_lane', String(lane), chosen], 'i32'));
}

function storeLane(slot: Slot, address: Code, value: Code[], lane: number): Code {
  const [vector, position] = slot.type === 'double' ? [lane >> 1, lane & 1] : [0, lane];
  const instruction = `v128.store${bitsOf(slot)}_lane`;
  return [instruction, at(slot.offset), String(position), address, value[vector]];
}

export function store(
  writer: Writer,
  place: Place,
  value: Code[],
  mask: Operation | undefined,
  laneTargets: () => Code[],
): void {
  const { slot, base, index } = place;
  const first = (): Code => rowAddress(writer.held(base)[0], writer.lane(index, 0), slot.part);
  const whole = (): Code[] =>
    value.map((half, h) => ['v128.store', at(slot.offset + 16 * h), first(), half]);
  const byLane = (): Code[] => laneTargets().map((to, lane) => storeLane(slot, to, value, lane));

  let stores: Code[];
  if (slot.type === 'lanes') stores = whole();
  else if (index.kind !== 'int' && !isContiguous(index, slot)) stores = byLane();
  else if (index.kind !== 'int') {
    const all = mask && ['i32x4.all_true', writer.held(mask)[0]];
    stores = all ? [['if', all, ['then', ...whole()], ['else', ...byLane()]]] : whole();
  } else if (slot.type === 'int') stores = [['i32.store', at(slot.offset), first(), value[0]]];
  else stores = [storeLane(slot, first(), value, 0)];
  for (const each of stores) writer.write(each);
}

/** Adds to slots of one group, one lane after the other. */
export function accumulate(writer: Writer, terms: Map<Slot, Code[]>, laneTargets: Code[]): void {
  const [first] = terms.keys();
  const start = first.offset - (first.offset % groupBytes);
  const mates = first.part.slots.filter(({ offset }) => offset - (offset % groupBytes) === start);
  const isDouble = first.type === 'double';
  const shape = isDouble ? 'f64x2' : 'f32x4';

  if (terms.size === 1 || mates.some((slot) => slot.type !== first.type)) {
    const type = shape.slice(0, 3);
    for (const [{ offset }, term] of terms) {
      laneTargets.forEach((to, lane) => {
        const [vector, position] = isDouble ? [lane >> 1, lane & 1] : [0, lane];
        const added = [`${shape}.extract_lane`, String(position), term[vector]];
        const sum = [`${type}.add`, [`${type}.load`, at(offset), to], added];
        writer.write([`${type}.store`, at(offset), to, sum]);
      });
    }
    return;
  }
  const nothing = constant(isDouble ? 'double' : 'single', -0);
  const columns = everyLane.map((k) => terms.get(mates[k]) ?? [nothing, nothing]);
  const rows = isDouble
    ? everyLane.map((lane) => pairOf(lane & 1, columns[0][lane >> 1], columns[1][lane >> 1]))
    : transposed(
        writer,
        columns.map(([column]) => column),
        everyLane,
      );
  laneTargets.forEach((to, lane) => {
    const sum = [`${shape}.add`, ['v128.load', at(start), to], rows[lane]];
    writer.write(['v128.store', at(start), to, sum]);
  });
}

/** The lanes of a mask as bits, and the byte shuffle that puts them side by side. */
export function packingOf(writer: Writer, mask: Operation): Code[] {
  const chosen = writer.keep(['i32x4.bitmask', writer.held(mask)[0]], 'i32');
  return [chosen, writer.keep(['v128.load', at(addresses.packing), ['i32.shl', chosen, i32(4)]])];
}

export function append(
  writer: Writer,
  place: Place,
  value: Code[],
  [chosen, packing]: Code[],
): void {
  const { slot, base, index } = place;
  const end = rowAddress(writer.held(base)[0], writer.held(index)[0], slot.part);
  if (slot.type !== 'double') {
    return writer.write(['v128.store', end, ['i8x16.swizzle', value[0], packing]]);
  }
  for (const lane of everyLane) {
    const before = ['i32.popcnt', ['i32.and', chosen, i32((1 << lane) - 1)]];
    writer.write(storeLane(slot, rowAddress(end, before, slot.part), value, lane));
  }
}
