/** Traces the frozen characteristics back from each face, relaxing along the way. */
import { implicitWeight } from '../../physics/sources/relaxation.ts';
import type { Vector } from '../../physics/vector.ts';
import { addScaled, dot } from '../algebra.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { need } from '../laws/law.ts';
import { cached, gaussPoints } from '../numerics.ts';
import { type FluxRule, isPrinted, type Scheme } from '../parts.ts';
import { parabolaAt, ppm } from '../profiles/ppm.ts';

export const aroraCitation =
  'Arora (1996), Explicit characteristic-based high-resolution algorithms for hyperbolic ' +
  'conservation laws with stiff source terms';

const tracings = { 'pi-mu': implicitWeight, pi: () => 1 / 2 };

export const arora: Scheme = {
  summary: 'PPM and traced characteristics for relaxation systems, at any stiffness',
  citation: aroraCitation,
  law: 'relaxation',
  build(context) {
    const { keys, law } = context;
    const { tau, residual, characteristics, relaxesFaces } = need(law, 'relaxation');
    const weight = keys.choice('tracing', tracings, 'the weight μ(z) of the new time, or 1/2');
    const printed = isPrinted(context, 'printed');
    keys.preset({ treatment: printed ? 'semi-implicit' : 'exact-weight' });
    const nothing = law.fields.map(() => 0);

    const flux: FluxRule = (cells, { dt, lambda }) => {
      const { count } = cells.grid;
      const primitive = cached(count, (j) => law.primitive(cells.state(j)));
      const lines = law.fields.map((_, k) => (j: number) => primitive(j)[k]);
      const edges = cached(count, (j) => lines.map((line) => ppm(line, j)));
      const inCell = (j: number, y: number): Vector =>
        edges(j).map((edge, k) => primitive(j)[k] + parabolaAt(edge, y));

      /** W at `distance` cells to the left of face j + ½. */
      function upwindOf(j: number, distance: number): Vector {
        if (distance !== 0)
          return distance > 0 ? inCell(j, 1 - distance) : inCell(j + 1, -distance);
        const right = inCell(j + 1, 0);
        return inCell(j, 1).map((value, k) => (value + right[k]) / 2);
      }

      const times = gaussPoints.map((point) => {
        const z = (point.at * dt) / tau;
        return { ...point, zOld: z * (1 - weight(z)), zNew: z * weight(z) };
      });
      return faceFluxes(cells, (j) => {
        const basis = characteristics(primitive(j), primitive(j + 1));
        return times.reduce<Vector>((total, { at, weight: share, zOld, zNew }) => {
          const traced = basis.reduce<Vector>((state, { speed, left, right }) => {
            const foot = upwindOf(j, speed * at * lambda);
            return addScaled(state, dot(left, foot) - zOld * dot(left, residual(foot)), right);
          }, nothing);
          const state = law.conserved(traced);
          const relaxed = relaxesFaces ? law.source!.solve(state, zNew * tau) : state;
          return addScaled(total, share, law.flux(relaxed));
        }, nothing);
      });
    };

    return {
      flux,
      check: (_, { dt }) =>
        printed && dt < 100 * tau
          ? 'As published this is first order unless tau is far below dt. form=repaired is second order.'
          : undefined,
      courant: 0.5,
    };
  },
};
