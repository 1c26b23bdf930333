/** The 256 bytes that start a file of Gadget's binary formats (Springel 2005, user guide, table 4). */

export const headerBytes = 256;
const typeCount = 6;

/** Each field's place, its type, and how many values it has. */
const fields = {
  counts: [0, 'Uint32', typeCount],
  masses: [24, 'Float64', typeCount],
  time: [72, 'Float64', 1],
  redshift: [80, 'Float64', 1],
  totals: [96, 'Uint32', typeCount],
  cooling: [120, 'Uint32', 1],
  files: [124, 'Uint32', 1],
  boxSize: [128, 'Float64', 1],
  omegaLambda: [144, 'Float64', 1],
  hubble: [152, 'Float64', 1],
  totalsHighWord: [168, 'Uint32', typeCount],
  energyIsEntropy: [192, 'Uint32', 1],
  isDouble: [196, 'Uint32', 1],
} as const;

export type Header = {
  [Name in keyof typeof fields]: (typeof fields)[Name][2] extends 1 ? number : number[];
};

const bytesOf = { Uint32: 4, Float64: 8 };

export function decodeHeader(view: DataView, littleEndian: boolean): Header {
  const entries = Object.entries(fields).map(([name, [offset, type, length]]) => {
    const values = Array.from({ length }, (_, k) =>
      view[`get${type}`](offset + k * bytesOf[type], littleEndian),
    );
    return [name, length === 1 ? values[0] : values];
  });
  return Object.fromEntries(entries);
}

/** Little-endian, with 0 for all that is not given. */
export function encodeHeader(header: Partial<Header>): Uint8Array {
  const view = new DataView(new ArrayBuffer(headerBytes));
  for (const [name, values] of Object.entries(header)) {
    const [offset, type] = fields[name as keyof Header];
    [values]
      .flat()
      .forEach((value, k) => view[`set${type}`](offset + k * bytesOf[type], value, true));
  }
  return new Uint8Array(view.buffer);
}
