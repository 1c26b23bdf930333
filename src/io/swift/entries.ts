/** The file's entries, by `Section:key`. Reading one marks it as used. */
export interface Entries {
  /** The names of the sections that hold any. */
  sections: readonly string[];
  text(name: string): string | undefined;
  /** Empty if the entry is missing. */
  numbers(name: string): number[];
  number(name: string): number | undefined;
  /** Refuses the file if the entry is missing. */
  required(name: string): number;
  refuse(name: string, reason: string): never;
  warn(message: string): void;
}
