/** HDF5 files as other codes write them, made without the project's own writer. */
import { File, ready } from 'h5wasm/node';

type Values =
  Float64Array | Float32Array | Int32Array | Uint32Array | BigUint64Array | BigInt64Array;
type Group = Record<string, number | number[] | string | Values | undefined>;

/** Typed arrays become datasets, with three columns if they are vectors; the rest are attributes. */
export async function writeForeign(
  path: string,
  groups: Record<string, Group>,
  { gzip = false } = {},
) {
  await ready;
  const file = new File(path, 'w');
  for (const [groupName, members] of Object.entries(groups)) {
    const group = file.create_group(groupName);
    for (const [name, data] of Object.entries(members)) {
      if (ArrayBuffer.isView(data)) {
        const shape = /Coord|Veloc/.test(name) ? [data.length / 3, 3] : [data.length];
        group.create_dataset({
          name,
          data,
          shape,
          ...(gzip && { chunks: shape, compression: 'gzip' }),
        });
      } else if (data !== undefined) {
        group.create_attribute(name, data, null, typeof data === 'string' ? 'S32' : '<d');
      }
    }
  }
  file.close();
  return path;
}
