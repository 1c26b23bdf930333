/** Of the fluxes that are consistent, stable and entropic, the one nearest the downwind flux. */
import { InputError } from '../../core/errors.ts';
import { clamp } from '../../physics/vector.ts';
import type { Cells } from '../cells.ts';
import { faceFluxes, fluxAt } from '../face-fluxes.ts';
import { need } from '../laws/law.ts';
import {
  chordCurvature,
  convexity,
  jumpSpeed,
  type ScalarFlux,
  speedRange,
} from '../laws/scalar-flux.ts';
import { indices, rangeOf, smallest } from '../numerics.ts';
import type { EntropyResidual, FluxRule, Scheme } from '../parts.ts';

type Interval = readonly [number, number];

const between = (a: number, b: number): Interval => [Math.min(a, b), Math.max(a, b)];

/**
 * The F − f(u) that dissipate S = u²/2. The paper's quadratic is taken here for z = (F − f(u))/d,
 * where it does not cancel: 2λz² + (1 − 2λa) z + λa² − a/2 + f″d/12 = 0.
 */
function entropyInterval(a: number, curvature: number, d: number, lambda: number): Interval {
  const linear = 1 - 2 * lambda * a;
  const discriminant = linear ** 2 - 8 * lambda * (lambda * a * a - a / 2 + (curvature * d) / 12);
  if (discriminant < 0) return [0, 0];
  const root = (sign: number): number =>
    (d * (sign * Math.sqrt(discriminant) - linear)) / (4 * lambda);
  return between(root(-1), root(1));
}

/** The paper's inequality at face j + ½, between the half cells on either side of it. */
const faceResidual: EntropyResidual = ({ before, fluxes, step: { lambda } }) => {
  const { f, antiderivative } = before.law.scalar!;
  const entropyFlux = (u: number): number => u * f(u) - antiderivative(u);
  return (j) => {
    const [l, r, flux] = [before.value(j), before.value(j + 1), fluxAt(fluxes, j)];
    const [left, right] = [l - 2 * lambda * (flux - f(l)), r - 2 * lambda * (f(r) - flux)];
    const made = (left ** 2 + right ** 2 - l ** 2 - r ** 2) / 2;
    return made + 2 * lambda * (entropyFlux(r) - entropyFlux(l));
  };
};

/** 1 or −1 for the direction of all waves. */
function windOf(law: ScalarFlux, cells: Cells): number {
  const range = rangeOf(cells.values);
  const [slowest, fastest] = speedRange(law, ...range);
  if (slowest <= 0 && fastest >= 0) {
    throw new InputError(
      `Lagoutière's scheme cannot pass a sonic point, and f′ is 0 between ${range.join(' and ')}. ` +
        'Give data whose waves all move one way.',
    );
  }
  if (convexity(law, ...range) === 0) {
    throw new InputError("Lagoutière's scheme needs a flux that is convex or concave on the data.");
  }
  return Math.sign(fastest);
}

/** The greatest λ at which the entropy interval is proved to hold the upwind flux. */
function entropicLimit(law: ScalarFlux, { grid, value }: Cells): number {
  return smallest(
    indices(grid.count).map((j) => {
      const [slow, fast] = between(
        Math.abs(law.speed(value(j))),
        Math.abs(law.speed(value(j + 1))),
      );
      return slow / (2 * fast * fast);
    }),
  );
}

export const lagoutiere: Scheme = {
  summary: 'limited downwind with an entropy bound; no sonic points',
  citation:
    'Lagoutière (2001), Numerical resolution of scalar convex equations: explicit stability, ' +
    'entropy and convergence conditions',
  build({ keys, law }) {
    const scalar = need(law, 'scalar');
    const isLinear = scalar.speed(0) === scalar.speed(1);
    const modes = ['entropic', 'relaxed', 'naive'];
    const meaning = 'the entropy bound holds everywhere, in rarefactions, or nowhere';
    const mode = keys.word('mode', isLinear ? modes.toReversed() : modes, meaning);

    const flux: FluxRule = (cells, { lambda }) => {
      // Written for waves to the right; `wind` mirrors it.
      const wind = windOf(scalar, cells);
      const f = (u: number): number => wind * scalar.f(u);
      return faceFluxes(cells, (j) => {
        const donor = wind > 0 ? j : j + 1;
        const [behind, u, ahead] = [donor - wind, donor, donor + wind].map(cells.value);
        const downwind = f(ahead) - f(u);
        const bounds = [between(0, downwind), between(0, f(behind) - f(u) + (u - behind) / lambda)];
        const expands = wind * (scalar.speed(ahead) - scalar.speed(u)) > 0;
        if (mode === 'entropic' || (mode === 'relaxed' && expands)) {
          const [a, curvature] = [jumpSpeed(scalar, u, ahead), chordCurvature(scalar, u, ahead)];
          bounds.push(entropyInterval(wind * a, wind * curvature, ahead - u, lambda));
        }
        const low = Math.max(...bounds.map(([from]) => from));
        const high = Math.min(...bounds.map(([, to]) => to));
        return wind * (f(u) + (low <= high ? clamp(downwind, low, high) : 0));
      });
    };

    return {
      flux,
      entropy: faceResidual,
      courant: mode === 'naive' ? 0.8 : 0.25,
      check(cells, { lambda }) {
        windOf(scalar, cells);
        if (mode === 'naive') {
          return isLinear
            ? undefined
            : 'The naive mode keeps false expansion shocks: it does not converge.';
        }
        const limit = entropicLimit(scalar, cells);
        if (lambda <= limit * (1 + 1e-9)) return undefined;
        return `The entropy inequality is proved only up to lambda = ${Number(limit.toPrecision(4))} on this data.`;
      },
    };
  },
};
