import { fromCentre, type CentredValues } from './centre.ts';
import type { Source } from './source.ts';
import { softeningKey, sphere } from './sphere.ts';

type Values = CentredValues<
  'gravity_constant' | `src_nfw_${'mass' | 'radius' | 'concentration' | 'softening'}`
>;

/**
 * The mass within x scale radii goes as m = ln(1 + x) − x/(1 + x), which cancels near the centre.
 * With y = x/(1 + x), this is m/y² = Σ yᵏ/(k + 2), which stays finite there.
 */
function reducedMass(x: number): number {
  const y = x / (1 + x);
  let series = 0;
  for (let k = 12; k >= 0; k--) series = series * y + 1 / (k + 2);
  return y < 0.05 ? series : (Math.log(1 + x) - y) / y ** 2;
}

/** Navarro, Frenk and White (1997). */
export const nfw: Source<Values> = {
  summary: 'The halo of Navarro, Frenk and White: Φ ∝ −ln(1 + r/a) / r',
  parameters: {
    src_nfw_mass: {
      meaning: 'The mass of the NFW halo within c scale radii, such as M₂₀₀',
      range: 'positive',
    },
    src_nfw_radius: { meaning: 'Its scale radius a, such as R₂₀₀/c', range: 'positive' },
    src_nfw_concentration: { meaning: 'Its concentration c', range: 'positive' },
    src_nfw_softening: softeningKey('the NFW halo'),
  },
  needs: () => ['centre', 'gravity_constant'],
  terms(values, box) {
    const { src_nfw_radius: a, src_nfw_concentration: c } = values;
    const GM =
      (values.gravity_constant * values.src_nfw_mass) / (reducedMass(c) * (c / (1 + c)) ** 2);
    return sphere(fromCentre(values, box), {
      potential: (r) => (-GM / (r + a)) * (1 + (r / (r + a)) * reducedMass(r / a)),
      pull: (r) => (GM * reducedMass(r / a)) / (r + a) ** 2,
      softening: values.src_nfw_softening,
      cuspRadius: a,
    });
  },
};
