/** Gadget's binary files, put together from its user guide and without the project's own writer. */

export interface Dialect {
  format?: 1 | 2;
  littleEndian?: boolean;
  realBytes?: 4 | 8;
  idBytes?: 4 | 8;
}

export interface Head {
  counts: number[];
  masses?: number[];
  time?: number;
  totals?: number[];
  cooling?: number;
  files?: number;
  box?: number;
  entropy?: number;
}

export function gadgetFile(
  head: Head,
  blocks: Record<string, ArrayLike<number | bigint>>,
  { format = 1, littleEndian = true, realBytes = 4, idBytes = 4 }: Dialect = {},
) {
  const pack = (type: string, values: ArrayLike<number | bigint>) => {
    const size = type.endsWith('64') ? 8 : 4;
    const view = new DataView(new ArrayBuffer(size * values.length));
    const convert = type === 'BigUint64' ? BigInt : Number;
    Array.from(values).forEach((value, k) =>
      view[`set${type}`](size * k, convert(value), littleEndian),
    );
    return Buffer.from(view.buffer);
  };
  const record = (bytes: Buffer) => [
    pack('Uint32', [bytes.length]),
    bytes,
    pack('Uint32', [bytes.length]),
  ];

  const {
    counts,
    masses = [],
    time = 0,
    totals = counts,
    cooling = 0,
    files = 1,
    box = 1,
    entropy = 0,
  } = head;
  const header = Buffer.alloc(256);
  pack('Uint32', counts).copy(header, 0);
  pack('Float64', masses).copy(header, 24);
  pack('Float64', [time]).copy(header, 72);
  pack('Uint32', totals).copy(header, 96);
  pack('Uint32', [cooling, files]).copy(header, 120);
  pack('Float64', [box]).copy(header, 128);
  pack('Uint32', [entropy]).copy(header, 192);

  const typeOf = (label: string) =>
    label === 'ID' ? (idBytes === 8 ? 'BigUint64' : 'Uint32') : `Float${8 * realBytes}`;
  const packed = Object.entries(blocks)
    .filter(([, values]) => values.length > 0)
    .map(([label, values]) => [label, pack(typeOf(label), values)] as const);
  return Buffer.concat(
    [['HEAD', header] as const, ...packed].flatMap(([label, bytes]) => [
      ...(format === 2
        ? record(Buffer.concat([Buffer.from(label.padEnd(4)), pack('Uint32', [bytes.length + 8])]))
        : []),
      ...record(bytes),
    ]),
  );
}
