import { fromCentre, type CentredValues } from './centre.ts';
import type { Source } from './source.ts';
import { sphere } from './sphere.ts';

type Values = CentredValues<'src_isothermal_speed' | 'src_isothermal_core'>;

/** The logarithmic potential of Binney and Tremaine (2008). */
export const isothermal: Source<Values> = {
  summary: 'An isothermal halo, whose rotation curve is flat outside a core: Φ = v² ln √(r² + a²)',
  parameters: {
    src_isothermal_speed: {
      meaning: 'The circular speed v of the isothermal halo, far from its core',
      range: 'positive',
    },
    src_isothermal_core: { meaning: 'Its core radius a', range: 'positive' },
  },
  needs: () => ['centre'],
  terms(values, box) {
    const v2 = values.src_isothermal_speed ** 2;
    // Φ has no zero at infinity. One at a length of the run keeps the totals the same in any units.
    const zeroAt = Math.max(...box.size);
    return sphere(fromCentre(values, box), {
      potential: (r) => v2 * Math.log(r / zeroAt),
      pull: (r) => v2 / r,
      softening: values.src_isothermal_core,
    });
  },
};
