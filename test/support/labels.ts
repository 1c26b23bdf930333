/** Extra datasets whose values tell which particle they belong to. */
import { expect } from 'vitest';
import type { Particles } from '../../src/core/state.ts';

/** With IDs that fall from row to row, and datasets of three types and shapes. */
export function labelled(gas: Particles): Particles {
  const id = gas.id.map((_, row) => BigInt(7 * (gas.count - row)));
  const extras = {
    Parent: { values: id.map((each) => each + 2n ** 60n), shape: [] },
    Colour: { values: Float32Array.from({ length: 2 * gas.count }, (_, k) => k), shape: [2] },
    Flag: { values: Int32Array.from(id, (each) => -Number(each)), shape: [] },
  };
  return { ...gas, id, extras };
}

/** Particles that `initial` lacks have NaN or 0. */
export function expectLabelsFollowIds(found: Particles, initial: Particles): void {
  const rowOf = new Map(Array.from(initial.id, (id, row) => [id, row]));
  const rows = Array.from(found.id, (id) => rowOf.get(id) ?? NaN);
  expect(found.extras).toMatchObject({
    Parent: { values: found.id.map((id) => (rowOf.has(id) ? id + 2n ** 60n : 0n)) },
    Colour: { values: Float32Array.from(rows.flatMap((row) => [2 * row, 2 * row + 1])) },
    Flag: { values: Int32Array.from(found.id, (id) => (rowOf.has(id) ? -Number(id) : 0)) },
  });
}
