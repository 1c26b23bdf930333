/** Arora 1996: a shock tube whose gas is held at one temperature by a stiff source. */
import { positive } from '../simulation/parameters/value-types.ts';
import { defineProblem } from './problem.ts';
import { tubeSetup, tubeSolution } from './solutions/tube.ts';
import { waveMeasures } from './solutions/wave-measures.ts';

const isothermal = { gamma: 1 };

export const heatBath = defineProblem({
  summary: 'A shock tube in a heat bath, whose stiff limit is isothermal',
  resolutions: { 1: 300, 2: 192, 3: 96 },
  defaults: { gamma: 1.4 },
  options: { tau: { type: positive, default: 1e-8, meaning: 'The time scale of relaxation' } },
  setUp({ gamma, tau }) {
    // The bath and both gases have u = 1.
    const [left, right] = [1, 0.2].map((density) => ({
      density,
      velocity: 0,
      pressure: (gamma - 1) * density,
    }));
    const tube = { gas: isothermal, edges: [0, 0.5, 1], states: [left, right] };
    return {
      ...tubeSetup(tube),
      parameters: {
        tmax: 0.3,
        boundary_x: 'transmissive',
        sources: 'THERMAL_RELAXATION',
        src_relax_energy: 1,
        src_relax_time: tau,
      },
      solution: (time, domain) =>
        time === 0 || time > 1000 * tau
          ? tubeSolution(tube, time, domain)
          : 'the flow is isothermal only after a thousand relaxation times',
      measures: waveMeasures(tube),
    };
  },
});
