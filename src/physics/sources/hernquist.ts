import { fromCentre, type CentredValues } from './centre.ts';
import type { Source } from './source.ts';
import { softeningKey, sphere } from './sphere.ts';

type Values = CentredValues<
  'gravity_constant' | `src_hernquist_${'mass' | 'radius' | 'softening'}`
>;

/** Hernquist (1990). */
export const hernquist: Source<Values> = {
  summary: "Hernquist's bulge or halo: Φ = −GM / (r + a)",
  parameters: {
    src_hernquist_mass: { meaning: "The whole mass M of Hernquist's sphere", range: 'positive' },
    src_hernquist_radius: { meaning: 'Its scale radius a', range: 'positive' },
    src_hernquist_softening: softeningKey("Hernquist's sphere"),
  },
  needs: () => ['centre', 'gravity_constant'],
  terms(values, box) {
    const GM = values.gravity_constant * values.src_hernquist_mass;
    const a = values.src_hernquist_radius;
    return sphere(fromCentre(values, box), {
      potential: (r) => -GM / (r + a),
      pull: (r) => GM / (r + a) ** 2,
      softening: values.src_hernquist_softening,
      cuspRadius: a,
    });
  },
};
