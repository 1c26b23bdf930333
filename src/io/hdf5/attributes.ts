/** Attributes of any width and shape, as different codes write them. */
import { Group, type Dataset, type File } from 'h5wasm/node';

type Holder = Group | Dataset;

export interface Attributes {
  has(name: string): boolean;
  /** Empty if the attribute is missing. A scalar is a list of one. */
  numbers(name: string): number[];
  number(name: string): number | undefined;
  text(name: string): string | undefined;
}

export function findGroup(file: File, name: string): Group | undefined {
  const entity = file.keys().includes(name) ? file.get(name) : undefined;
  return entity instanceof Group ? entity : undefined;
}

/** Of the top-level group `groupName`, which need not exist. */
export const attributesOf = (file: File, groupName: string): Attributes =>
  attributesIn(findGroup(file, groupName));

export function attributesIn(holder: Holder | undefined): Attributes {
  const attributes = holder?.attrs ?? {};
  const has = (name: string): boolean => Object.hasOwn(attributes, name);
  const values = (name: string): unknown[] => {
    if (!has(name)) return [];
    const { type, size } = attributes[name].metadata;
    // h5wasm would give each byte of these as a number, or fail.
    if (type <= 1 && !(type === 0 ? [1, 2, 4, 8] : [4, 8]).includes(size)) {
      throw new Error(
        `the attribute ${holder!.path.slice(1)}/${name} has numbers of ${size} bytes, not 4 or 8`,
      );
    }
    return [attributes[name].json_value ?? []].flat();
  };
  return {
    has,
    numbers: (name) => values(name).map(Number),
    number: (name) => values(name).map(Number)[0],
    text: (name) => values(name).map(String)[0],
  };
}

/** Of fixed length, since yt cannot read the other kind. */
export function writeText(holder: Holder, name: string, text: string): void {
  holder.create_attribute(name, text, [], `S${Buffer.byteLength(text) + 1}`);
}

/** `type` is h5wasm's name for it: `<d` is float64, `<i` int32 and `<I` uint32. */
export function writeNumbers(
  holder: Holder,
  name: string,
  value: number | readonly number[],
  type: '<d' | '<i' | '<I',
): void {
  if (typeof value === 'number') holder.create_attribute(name, value, [], type);
  else holder.create_attribute(name, [...value], [value.length], type);
}
