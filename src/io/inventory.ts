/** A reader's account of a file, which `hydro info` shows. */
import type { ReadOptions } from './format.ts';

export interface Inventory {
  /** Datasets, blocks or columns, by the file's own names. */
  used: string[];
  /** What the file does not say, and what was taken in its place. */
  assumed: string[];
  leftOut: string[];
}

export const emptyInventory = (): Inventory => ({ used: [], assumed: [], leftOut: [] });

export function noteUsed({ inventory }: ReadOptions, names: readonly string[]): void {
  inventory?.used.push(...names);
}

/** Only what cannot change a run goes without a `warning`. */
export function noteAssumed(
  { inventory, warn }: ReadOptions,
  fact: string,
  warning?: string,
): void {
  inventory?.assumed.push(fact);
  if (warning) warn(warning);
}

/** One warning for all of `names`, which `reason` completes. */
export function noteLeftOut(
  { inventory, warn }: ReadOptions,
  path: string,
  names: readonly string[],
  reason: string,
): void {
  if (names.length === 0) return;
  inventory?.leftOut.push(...names);
  warn(`${path} also has ${names.join(', ')}, left out here: ${reason}.`);
}

/** Options that keep all warnings and notes back, until `release` passes them on to `options`. */
export function withheld(options: ReadOptions): ReadOptions & { release(): void } {
  const warnings: string[] = [];
  const inventory = emptyInventory();
  return {
    ...options,
    inventory,
    warn: (message) => void warnings.push(message),
    release() {
      for (const message of warnings) options.warn(message);
      for (const list of Object.keys(inventory) as (keyof Inventory)[])
        options.inventory?.[list].push(...inventory[list]);
    },
  };
}
