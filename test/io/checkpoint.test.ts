import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import type { NumberArray } from '../../src/core/solver.ts';
import { readCheckpoint, writeCheckpoint, type Checkpoint } from '../../src/io/checkpoint.ts';
import { tempFolder } from '../support/folders.ts';

function write(path: string, numbers: Record<string, number>, arrays: NumberArray[]) {
  const copies = Object.fromEntries(arrays.map((array, k) => [`array${k}`, () => array]));
  const simulation = {
    parameters: { tmax: 1 },
    history: { steps: 3 },
    solver: { numbers, arrays: copies },
  };
  writeCheckpoint(path, { time: 0.5, simulation, output: { stem: 'é' } } as Checkpoint);
}

test('any numbers and arrays read back exactly', () => {
  const path = join(tempFolder(), 'a.checkpoint');
  const array = fc.oneof(
    fc.float64Array(),
    fc.float32Array(),
    fc.int32Array(),
    fc.bigUint64Array(),
  );
  fc.assert(
    fc.property(fc.double(), fc.array(array), (x, arrays) => {
      const numbers = { x, never: Infinity, zero: -0 };
      write(path, numbers, arrays);
      const { time, output, simulation } = readCheckpoint(path);
      expect([time, output.stem, simulation.history.steps]).toEqual([0.5, 'é', 3]);
      expect(simulation.solver.numbers).toEqual(numbers);
      expect(Object.values(simulation.solver.arrays).map((copy) => copy())).toEqual(arrays);
    }),
    { seed: 5, numRuns: 30 },
  );
});

test('a checkpoint cut anywhere, or with any byte changed, is refused', () => {
  const path = join(tempFolder(), 'a.checkpoint');
  write(path, { x: 1 }, [Float64Array.of(1, 2, 3)]);
  const bytes = readFileSync(path);
  for (let at = 0; at < bytes.length; at++) {
    for (const damaged of [
      bytes.subarray(0, at),
      bytes.map((byte, k) => (k === at ? byte ^ 4 : byte)),
    ]) {
      writeFileSync(path, damaged);
      expect(() => readCheckpoint(path)).toThrow(InputError);
    }
  }
});

test('a newer format is refused by its version', () => {
  const path = join(
    tempFolder({ 'a.checkpoint': 'meshless-hydro checkpoint 3\nunknown' }),
    'a.checkpoint',
  );
  expect(() => readCheckpoint(path)).toThrow(
    /format version 3, but this release reads up to version 2/,
  );
});
