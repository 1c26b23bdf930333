/** The passive mass fractions that initial conditions may name. */
import type { ModuleEntry, Output } from '../base/module.ts';
import { mapValues, scalarField } from '../fields/field.ts';

export const tracers: ModuleEntry<{ names: string[] }> = {
  labels: (initial) => Object.keys(initial.tracers ?? {}),
  configure: (_, __, names) => (names.length > 0 ? { names } : undefined),
  create({ names }) {
    // The user's names may be any text, so the variables go by number.
    const labels = Object.fromEntries(names.map((name, k) => [`Tracer${k}`, name]));
    const outputOf = (name: string, variable: string): Output => ({
      ...scalarField(),
      value: (_, now) => now.state[variable]!,
      put: (particles, values) => (particles.tracers = { ...particles.tracers, [name]: values }),
    });
    return {
      variables: mapValues(labels, (_, stored) => scalarField({ advected: true, stored })),
      outputs: mapValues(labels, outputOf),
      load({ memory }, initial) {
        for (const [variable, name] of Object.entries(labels)) {
          const values = initial.tracers![name];
          memory
            .column('particles', `start.${variable}`)
            .fill(0, initial.count, (row) => values[row]);
        }
      },
    };
  },
};
