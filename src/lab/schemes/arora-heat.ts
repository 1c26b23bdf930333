/**
 * Seven schemes on the characteristic mesh of the hyperbolic heat equations. From the old nodes A,
 * M and B, with k = dt/2τ:
 *
 *     θ ← (θ_A + θ_B)/2 + X √τ (q_A − q_B)/2 + a δ²θ
 *     q ← Z (q_A + q_B)/2 + Y (θ_A − θ_B)/(2√τ) + b δ²q
 */
import { InputError } from '../../core/errors.ts';
import { implicitWeight } from '../../physics/sources/relaxation.ts';
import { faceFluxes } from '../face-fluxes.ts';
import type { FluxRule, Scheme, Step } from '../parts.ts';
import { forwardEuler } from '../steppers/runge-kutta.ts';
import { aroraCitation } from './arora.ts';

interface Coefficients {
  x: number;
  y: number;
  z: number;
  a?: number;
  b?: number;
}

function pointImplicit(k: number, mu: number): Coefficients {
  const [x, y] = [1 - 2 * k * (1 - mu), 1 / (1 + 2 * k * mu)];
  return { x, y, z: x * y };
}

const symmetric = (x: number, e: number): Coefficients => ({ x, y: x, z: e });

/** From k and E = e^−2k. */
export const heatSchemes: Record<string, (k: number, e: number) => Coefficients> = {
  opt: (k, e) => ({
    ...symmetric((1 - e) / (2 * k), e),
    a: (e - 1 + 2 * k - 2 * k * k) / (4 * k * k),
    b: (1 - e * (1 + 2 * k + 2 * k * k)) / (4 * k * k),
  }),
  topt: (k, e) => symmetric((1 - e) / (2 * k), e),
  pi: (k) => pointImplicit(k, 1 / 2),
  'pi-mu': (k) => pointImplicit(k, implicitWeight(2 * k)),
  ops: (k, e) => symmetric(Math.exp(-k), e),
  cb(k, e) {
    if (k < Math.PI / 2) return symmetric((1 - e) / (2 * Math.tan(k)), e);
    throw new InputError(`The variant cb needs dt/2τ below π/2, and here it is ${k}.`);
  },
  pcs(k, e) {
    const [d, n] = [3 * k - 2 + (2 + k) * e, 1 - k - (1 + k) * e];
    const x = ((2 + k + k * k) * e - 2 + 3 * k - k * k) / d;
    return { x, y: (1 - e) / (2 * k), z: e, a: n / d, b: ((k - 2) * n) / (4 * k * k) };
  },
};

export const aroraHeat: Scheme = {
  summary: 'seven schemes (key variant) for the hyperbolic heat equations, at Courant number 1',
  citation: aroraCitation,
  law: 'hyperbolic-heat',
  build({ keys, law }) {
    if (law.name !== 'hyperbolic-heat')
      throw new InputError('This scheme needs the law hyperbolic-heat.');
    const variant = keys.choice('variant', heatSchemes, 'which of the seven');
    const { tau } = law.relaxation!;
    function coefficients({ dt, lambda, speed }: Step): Coefficients {
      if (Math.abs(lambda * speed - 1) < 1e-7) return variant(dt / (2 * tau), Math.exp(-dt / tau));
      throw new InputError(
        `Every step of this scheme must have Courant number 1, and one has ${(lambda * speed).toPrecision(3)}. ` +
          'Give cfl 1, and steps or a time that is a whole number of them.',
      );
    }
    const flux: FluxRule = (cells, step) => {
      const { x, y, z, a = 0, b = 0 } = coefficients(step);
      return faceFluxes(cells, (j) => {
        const [[thetaL, qL], [thetaR, qR]] = [cells.state(j), cells.state(j + 1)];
        return [
          (x * (qL + qR)) / 2 - ((1 / 2 + a) * (thetaR - thetaL)) / step.lambda,
          (y * (thetaL + thetaR)) / (2 * tau) - ((z / 2 + b) * (qR - qL)) / step.lambda,
        ];
      });
    };
    return {
      flux,
      stepper: forwardEuler,
      treatment(cells, _source, _transport, step) {
        const [{ z }, fluxes] = [coefficients(step), flux(cells, step)];
        const decayed = cells.map(([theta, q]) => [theta, z * q]);
        return { after: decayed.advanced(fluxes, step.lambda), fluxes };
      },
      courant: 1,
      check: (_, { dt }) =>
        keys.chosen('variant') === 'pcs' && dt < 2e-3 * tau
          ? 'The coefficients of pcs cancel badly below dt/2τ = 0.001.'
          : undefined,
    };
  },
};
