/** Attributes of any width and shape, as different codes write them. */
import { Group, type File } from 'h5wasm/node';

export interface Attributes {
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
export function attributesOf(file: File, groupName: string): Attributes {
  const attributes = findGroup(file, groupName)?.attrs ?? {};
  const values = (name: string): unknown[] =>
    Object.hasOwn(attributes, name) ? [attributes[name].json_value ?? []].flat() : [];
  return {
    numbers: (name) => values(name).map(Number),
    number: (name) => values(name).map(Number)[0],
    text: (name) => values(name).map(String)[0],
  };
}

/** Of fixed length, since yt cannot read the other kind. */
export function writeText(group: Group, name: string, text: string): void {
  group.create_attribute(name, text, [], `S${Buffer.byteLength(text) + 1}`);
}

/** `type` is h5wasm's name for it: `<d` is float64, `<i` int32 and `<I` uint32. */
export function writeNumbers(
  group: Group,
  name: string,
  value: number | readonly number[],
  type: '<d' | '<i' | '<I',
): void {
  if (typeof value === 'number') group.create_attribute(name, value, [], type);
  else group.create_attribute(name, [...value], [value.length], type);
}
