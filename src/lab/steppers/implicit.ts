import { RunError } from '../../core/errors.ts';
import type { Cells } from '../cells.ts';
import { combine } from '../face-fluxes.ts';
import type { Source } from '../laws/law.ts';
import { rangeOf } from '../numerics.ts';
import type { Context, FluxRule, Step, Stepper } from '../parts.ts';

const maxSweeps = 20_000;

/**
 * The w with w + θλ ΔF(w) − θ dt q(w) = `target`, by damped fixed-point sweeps. Each is a mean of
 * the target and a short explicit step, so for a monotone flux they contract at any Courant number.
 */
export function solveImplicit(
  target: Cells,
  theta: number,
  flux: FluxRule,
  step: Step,
  source?: Source,
): Cells {
  const [low, high] = rangeOf(target.values);
  // Lax and Friedrichs' flux signals at dx/dt, whatever the waves do.
  const courant = Math.max(1, step.lambda * Math.max(step.speed, step.initialSpeed));
  const damping = 1 / (1 + 2 * theta * courant);
  const tolerance = Math.max(1e-13 * damping, 2e-15) * Math.max(-low, high);
  let guess = target;
  for (let sweep = 0; sweep < maxSweeps; sweep++) {
    const old = guess.values;
    const values = target.advanced(flux(guess, step), theta * step.lambda).values;
    for (let k = 0; k < old.length; k++) values[k] = old[k] + damping * (values[k] - old[k]);
    guess = target.with(values);
    if (source) guess = guess.map((state) => source.solve(state, damping * theta * step.dt));

    let change = 0;
    for (let k = 0; k < old.length; k++)
      change = Math.max(change, Math.abs(guess.values[k] - old[k]));
    if (change <= tolerance) return guess;
    if (!Number.isFinite(change)) break;
  }
  throw new RunError('The implicit solve does not converge. Lower the Courant number.');
}

export const readTheta = ({ keys }: Context): number =>
  keys.number('theta', 0.5, 'weight of the new time: 0 is explicit, 1 backward Euler', {
    min: 0,
    max: 1,
  });

/** F = θ F(new) + (1 − θ) F(old): the trapezoidal rule at θ = 1/2. */
export function weighted(theta: number): Stepper {
  return (cells, flux, step) => {
    const old = flux(cells, step);
    const next = solveImplicit(cells.advanced(old, (1 - theta) * step.lambda), theta, flux, step);
    return combine([theta, 1 - theta], [flux(next, step), old]);
  };
}

/** F = F(θ new + (1 − θ) old): the midpoint rule at θ = 1/2. */
export function oneLeg(theta: number): Stepper {
  return (cells, flux, step) => flux(solveImplicit(cells, theta, flux, step), step);
}
