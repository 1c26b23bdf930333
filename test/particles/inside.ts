/** Lets a test read a solver's own tables. */
import { vi } from 'vitest';
import { ParticleSet } from '../../src/particles/base/particle-set.ts';
import { mapColumns } from '../../src/engine/column.ts';
import { solverFor } from './support.ts';

export async function solverAndRun(particles, settings) {
  const spy = vi.spyOn(ParticleSet.prototype, 'setCount');
  const solver = await solverFor(particles, settings);
  const run = spy.mock.contexts.at(-1);
  spy.mockRestore();
  return [solver, run];
}

/** The particles as plain objects, by row and in internal units. */
export const particlesOf = (run) =>
  Array.from({ length: run.count }, (_, row) =>
    mapColumns(run.particles, (column) => column.at(row)),
  );
