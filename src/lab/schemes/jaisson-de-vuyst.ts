/**
 * The viscosity Q = ν^(1+θ)/λ slides from Lax–Friedrichs (θ = −1) through Roe (0) to Lax–Wendroff
 * (1) and on to antidiffusion.
 */
import { InputError } from '../../core/errors.ts';
import { roundedSpeed } from '../../physics/riemann/roe.ts';
import { dot, midpoint, subtract } from '../algebra.ts';
import { dissipatedFlux, type WaveSite, wavesOf } from '../fluxes/waves.ts';
import { type Law, need } from '../laws/law.ts';
import { expand } from '../laws/linear.ts';
import { type Builder, choosePart, type FluxRule, isPrinted, type Scheme } from '../parts.ts';

/** θ(r, ν) at the Courant number μ, with the paper's p and n. */
export function hybridExponent(r: number, nu: number, mu: number, p: number, n: number): number {
  const gamma = 2 * (1 / mu - 1);
  const r0 = (1 - nu ** p) / gamma;
  if (r <= 0) return 0;
  if (r <= r0) return Math.log1p(-gamma * r) / Math.log(nu);
  return r < 2 - r0 ? 1 + (p - 1) * ((r - 1) / (r0 - 1)) ** n : p;
}

function ratioAt(site: WaveSite): number {
  const [upwind, here] = [site.along(-1), site.speed * site.strength];
  return here === 0 || upwind.speed * site.speed <= 0 ? 0 : (upwind.speed * upwind.strength) / here;
}

/** λQ from ν, the fastest wave's ν and θ. They differ only for θ < 0. */
const endings: Record<
  string,
  (nu: number, fastest: number, theta: number, lambda: number) => number
> = {
  'lax-friedrichs': (nu, _, theta) => nu ** (1 + theta),
  'modified-lax-friedrichs': (nu, _, theta) => 2 ** Math.min(theta, 0) * nu ** (1 + theta),
  rusanov: (nu, fastest, theta) =>
    fastest > 0 ? fastest ** -Math.min(theta, 0) * nu ** (1 + theta) : 0,
  smooth: (nu, _, theta, lambda) => Math.hypot(nu, lambda * Math.min(theta, 0)) ** (1 + theta),
};

const linearisations: Record<string, Builder<NonNullable<Law['waves']>>> = {
  roe: ({ law }) => need(law, 'waves'),
  jacobian({ law }) {
    const basisAt = need(law, 'characteristics');
    return (left, right) => expand(basisAt(midpoint(left, right)), left, right);
  },
  // The jump in the flux is expanded instead, which needs no Roe matrix to keep a shock.
  'characteristic-flux'({ law }) {
    const basisAt = need(law, 'characteristics');
    return (l, r) => {
      const jump = subtract(law.flux(r), law.flux(l));
      return basisAt(midpoint(l, r)).map(({ speed, left, right }) => {
        return { speed, strength: speed === 0 ? 0 : dot(left, jump) / speed, direction: right };
      });
    };
  },
};

export const jaissonDeVuyst: Scheme = {
  summary: 'one exponent slides the flux from Roe to Lax–Wendroff and beyond',
  citation:
    'Jaisson and De Vuyst (2008), A novel second order accurate hybrid numerical approach for ' +
    'conservation laws',
  build(context) {
    const { keys } = context;
    const split = choosePart(context, 'waves', linearisations, 'how a jump is split into waves');
    const fixed = keys.optionalNumber('exponent', 'a fixed θ; auto is the TVD choice', { min: -1 });
    const ending = keys.choice('ending', endings, 'the flux reached at θ = −1');
    const p = keys.number('p', 4, 'the greatest θ', { min: 1 });
    const n = keys.number('flatness', 4, 'n, even: how flat θ is near r = 1', {
      whole: true,
      min: 2,
    });
    if (n % 2 !== 0) throw new InputError(`flatness must be even, not ${n}.`);
    const epsilon = keys.number('epsilon', 0.1, 'ε of the entropy fix; 0 is none', { min: 0 });
    const printed = isPrinted(context, 'repaired');
    const modulus = (a: number): number =>
      roundedSpeed(a, 2 * epsilon) - (printed && Math.abs(a) < 2 * epsilon ? epsilon : 0);

    const flux: FluxRule = (cells, { lambda, courant }) => {
      if (fixed === undefined && courant >= 2 / 3) {
        throw new InputError(`The hybrid flux needs a Courant number below 2/3, not ${courant}.`);
      }
      const wavesAt = wavesOf(cells, split);
      return dissipatedFlux(cells, wavesAt, (site) => {
        const nu = lambda * modulus(site.speed);
        const theta = fixed ?? (nu > 0 ? hybridExponent(ratioAt(site), nu, courant, p, n) : 0);
        const fastest = lambda * Math.max(...wavesAt(site.j).map(({ speed }) => modulus(speed)));
        return (ending(nu, fastest, theta, lambda) * site.strength) / lambda;
      });
    };
    const misprint =
      'The printed entropy fix lacks "+ ε", so it takes viscosity away at a sonic point.';
    return {
      flux,
      courant: 0.5,
      stable: [0, fixed === undefined ? 2 / 3 : fixed > 1 ? 0 : 1],
      caveats: printed ? [misprint] : [],
    };
  },
};
