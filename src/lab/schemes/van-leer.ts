/**
 * F = ⟨f⟩ − ⟨Q⟩ Δw/2λ, where Q has the Jacobian's eigenvectors and the eigenvalues
 * q_k = σ_glob^N0 (σ_loc/σ_glob)^N1 (σ_k/σ_loc)^N2. Written as κ₀ + κ₁ λA + κ₂ (λA)², Q needs no
 * eigenvectors.
 */
import { InputError } from '../../core/errors.ts';
import { apply, type Vector } from '../../physics/vector.ts';
import { add, addScaled, midpoint, scale, subtract } from '../algebra.ts';
import type { Cells } from '../cells.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { centredFlux } from '../fluxes/system.ts';
import { need } from '../laws/law.ts';
import { cached } from '../numerics.ts';
import type { Context, FluxRule, Scheme } from '../parts.ts';

export const vanLeerCitation =
  'van Leer (1970), A choice of difference schemes for ideal compressible flow';

/** κ₀, κ₁, κ₂ of the polynomial through up to three points, by Newton's divided differences. */
export function polynomialThrough(x: Vector, y: Vector): Vector {
  if (x.length === 1) return [y[0], 0, 0];
  const first = (y[1] - y[0]) / (x[1] - x[0]);
  const second = x.length === 2 ? 0 : ((y[2] - y[1]) / (x[2] - x[1]) - first) / (x[2] - x[0]);
  return [y[0] - first * x[0] + second * x[0] * x[1], first - second * (x[0] + x[1]), second];
}

/** The q_k at a node, from its signed Courant numbers. */
function dissipation(courants: Vector, global: number, [n0, n1, n2]: Vector): Vector {
  const local = Math.max(...courants.map(Math.abs));
  const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 1);
  return courants.map(
    (sigma) => global ** n0 * ratio(local, global) ** n1 * ratio(Math.abs(sigma), local) ** n2,
  );
}

/** How much of θ_k to add to q_k of scheme II, from a node's σ_k. */
const additions: Record<string, ((sigma: number) => number) | undefined> = {
  none: undefined,
  a: (sigma) => 1 - sigma * sigma,
  b: (sigma) => sigma - sigma * sigma,
};

function addedKappa(left: Vector, right: Vector, share: (sigma: number) => number): Vector {
  const added = left.map((_, k) => {
    const [l, r] = [Math.abs(left[k]), Math.abs(right[k])];
    const theta = l + r > 0 ? Math.abs(right[k] - left[k]) / (l + r) : 0;
    return (theta * (share(l) + share(r))) / 2;
  });
  return polynomialThrough(midpoint(left, right), added);
}

/** Lagrangian scheme I. Only this placing of the means gives the thesis's table. */
const acousticFlux: FluxRule = (cells) => {
  const node = cached(cells.grid.count, (j) => {
    const [primitive, speeds] = [
      cells.law.primitive(cells.state(j)),
      cells.law.speeds(cells.state(j)),
    ];
    return { u: primitive[1], p: primitive[2], impedance: speeds[2] };
  });
  return faceFluxes(cells, (j) => {
    const [l, r] = [node(j), node(j + 1)];
    const [u, p] = [(l.u + r.u) / 2, (l.p + r.p) / 2];
    const slip = ((1 / l.impedance + 1 / r.impedance) * (r.p - l.p)) / 4;
    const drag = ((l.impedance + r.impedance) * (r.u - l.u)) / 4;
    return [slip - u, p - drag, (l.u * l.p + r.u * r.p) / 2 - (drag * u + slip * p)];
  });
};

function familyFlux({ keys, law }: Context, exponents: Vector, isTwoStep: boolean): FluxRule {
  const jacobian = need(law, 'jacobian');
  const addition = keys.choice('addition', additions, 'extra dissipation where a speed varies');
  const isFrozen = keys.flag('frozen-global', false, 'take σ_glob from the initial data');
  const isBraced = isTwoStep && keys.flag('braces', false, 'add ⟨f⟩ − f(⟨w⟩)');

  return (cells: Cells, { lambda, speed, initialSpeed }) => {
    const node = cached(cells.grid.count, (j) => {
      const state = cells.state(j);
      const courants = scale(lambda, law.speeds(state));
      const q = dissipation(courants, lambda * (isFrozen ? initialSpeed : speed), exponents);
      return { state, courants, flux: law.flux(state), kappa: polynomialThrough(courants, q) };
    });
    const matrix = cached(cells.grid.count, (j) => jacobian(cells.state(j)));
    return faceFluxes(cells, (j) => {
      const [l, r] = [node(j), node(j + 1)];
      const added = addition ? addedKappa(l.courants, r.courants, addition) : [0, 0, 0];
      const kappa = add(midpoint(l.kappa, r.kappa), added);
      const [mean, fluxJump] = [midpoint(l.state, r.state), subtract(r.flux, l.flux)];
      const linear = addScaled(
        scale(kappa[0] / lambda, subtract(r.state, l.state)),
        kappa[1],
        fluxJump,
      );
      let flux = centredFlux(law, l.state, r.state);
      if (isTwoStep) {
        const predicted = law.flux(addScaled(mean, (-lambda * kappa[2]) / 2, fluxJump));
        flux = isBraced ? add(predicted, subtract(flux, law.flux(mean))) : predicted;
      } else {
        for (const i of [j, j + 1]) {
          flux = addScaled(
            flux,
            (-lambda * (node(i).kappa[2] + added[2])) / 4,
            apply(matrix(i), fluxJump),
          );
        }
      }
      return addScaled(flux, -1 / 2, linear);
    });
  };
}

export const vanLeer: Scheme = {
  summary: 'the three-point family: exponents=0,0,0 is Lax, 1,1,1 upwind, 2,2,2 Lax–Wendroff',
  citation: vanLeerCitation,
  build(context) {
    const { keys, law } = context;
    const exponents = keys.numbers('exponents', [1, 1, 1], 'N0,N1,N2, each from 0 to 2');
    if (exponents.length !== 3 || exponents.some((n) => n < 0 || n > 2)) {
      throw new InputError('exponents must be three numbers from 0 to 2, as in exponents=1,1,0.');
    }
    const areAll = (value: number): boolean => exponents.every((n) => n === value);
    // The one-step forms of scheme II blow up at a shock in a gas.
    const forms = areAll(2) && law.fault ? ['two-step', 'one-step'] : ['one-step', 'two-step'];
    if (law.name === 'lagrangian' && areAll(1)) forms.unshift('acoustic');
    const form = keys.word('evaluation', forms, 'how Q is applied');
    if (form === 'acoustic') return { flux: acousticFlux };
    return { flux: familyFlux(context, exponents, form === 'two-step') };
  },
};
