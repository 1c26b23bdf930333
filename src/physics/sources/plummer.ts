import { fromCentre, type CentredValues } from './centre.ts';
import type { Source } from './source.ts';
import { sphere } from './sphere.ts';

type Values = CentredValues<'gravity_constant' | 'src_plummer_mass' | 'src_plummer_radius'>;

/** Plummer (1911): a point mass that is softened by the scale radius. */
export const plummer: Source<Values> = {
  summary: "Plummer's sphere: Φ = −GM / √(r² + a²)",
  parameters: {
    src_plummer_mass: { meaning: "The mass M of Plummer's sphere", range: 'positive' },
    src_plummer_radius: { meaning: 'Its scale radius a', range: 'positive' },
  },
  needs: () => ['centre', 'gravity_constant'],
  terms(values, box) {
    const GM = values.gravity_constant * values.src_plummer_mass;
    return sphere(fromCentre(values, box), {
      potential: (r) => -GM / r,
      pull: (r) => GM / r ** 2,
      softening: values.src_plummer_radius,
    });
  },
};
