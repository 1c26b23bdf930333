import { faceFluxes } from '../face-fluxes.ts';
import { withViscosity } from '../fluxes/scalar.ts';
import { scalarFirstOrder } from '../fluxes/first-order.ts';
import { need } from '../laws/law.ts';
import { jumpSpeed } from '../laws/scalar-flux.ts';
import { withoutRoundOff } from '../numerics.ts';
import type { Scheme } from '../parts.ts';
import { firstOrderScheme, schemeFrom } from './basic.ts';

const citation =
  'Harten (1977), The artificial compression method for computation of shocks and contact ' +
  'discontinuities. I. Single conservation laws';

const split = schemeFrom(
  firstOrderScheme,
  {
    summary: 'Lax–Friedrichs, then a pass that stops jumps from spreading',
    citation,
    preset: { flux: 'lax-friedrichs', pass: 'compression', entropy: 'square' },
  },
  { courant: 0.5 },
);

const unsplit: Scheme = {
  summary: 'Lax–Friedrichs with a flux added that compresses one jump between the end states',
  citation,
  build({ keys, law }) {
    const { f } = need(law, 'scalar');
    const alpha = keys.number('alpha', 0.5, 'speed of the added compression', { min: 0 });
    return {
      courant: 0.5,
      flux(cells, { lambda }) {
        const [left, right] = [0, cells.grid.count - 1].map(cells.initial.value);
        const added = (u: number): number =>
          (u - left) * (right - u) > 0 ? (alpha * (u - left) * (right - u)) / (right - left) : 0;
        const [u, g] = [cells.value, (w: number) => f(w) + added(w)];
        return faceFluxes(cells, (j) => (g(u(j)) + g(u(j + 1)) - (u(j + 1) - u(j)) / lambda) / 2);
      },
      check(cells, { lambda, speed }) {
        if (lambda * (speed + alpha) > 1) return 'The step is unstable: it needs λ (|a| + α) ≤ 1.';
        const jump = withoutRoundOff(cells.values)(
          cells.value(cells.grid.count - 1) - cells.value(0),
        );
        return jump !== 0 ? undefined : 'The end states are equal, so nothing is compressed.';
      },
    };
  },
};

const borisBook: Scheme = {
  summary: 'flux-corrected transport: diffused Lax–Wendroff, then limited antidiffusion',
  citation,
  preset: { pass: 'boris-book' },
  build({ law }) {
    need(law, 'scalar');
    const diffused = withViscosity(
      (scalar, l, r, { lambda }) => lambda * jumpSpeed(scalar, l, r) ** 2 + 1 / (4 * lambda),
    );
    return { flux: scalarFirstOrder(diffused), courant: 0.5, stable: [0, Math.sqrt(3) / 2] };
  },
};

export const hartenSchemes: Record<string, Scheme> = {
  'harten-compression': split,
  'harten-unsplit': unsplit,
  'boris-book': borisBook,
};
