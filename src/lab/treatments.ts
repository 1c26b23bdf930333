/** Ways to take a step of a law with a source q. */
import { InputError } from '../core/errors.ts';
import { implicitWeight } from '../physics/sources/relaxation.ts';
import { addScaled, subtract } from './algebra.ts';
import type { Cells } from './cells.ts';
import { combine } from './face-fluxes.ts';
import type { Source } from './laws/law.ts';
import { indices, largest } from './numerics.ts';
import type { Advance, Builder, Step, Transport, Treatment } from './parts.ts';
import { solveImplicit } from './steppers/implicit.ts';

export function transported(cells: Cells, { flux, stepper }: Transport, step: Step): Advance {
  const fluxes = stepper(cells, flux, step);
  return { after: cells.advanced(fluxes, step.lambda), fluxes };
}

/** Transport, with the source weighted μ at the new time and 1 − μ at the old. */
function weightedSource(weight: (z: number) => number): Treatment {
  return (cells, source, transport, step) => {
    const { after, fluxes } = transported(cells, transport, step);
    const relaxed = after.map((state, j) => {
      const old = cells.state(j);
      const mu = weight(step.dt * source.stiffness(old));
      return source.solve(addScaled(state, (1 - mu) * step.dt, source.rate(old)), mu * step.dt);
    });
    return { after: relaxed, fluxes };
  };
}

/** The semi-implicit step with q linearised about the old value: one Newton step. */
const linearised: Treatment = (cells, source, transport, step) => {
  const { after, fluxes } = transported(cells, transport, step);
  const relaxed = after.map((state, j) => {
    const [old, c] = [cells.state(j), source.component];
    const explicit = addScaled(subtract(state, old), step.dt, source.rate(old));
    return state.with(c, old[c] + explicit[c] / (1 + step.dt * source.stiffness(old)));
  });
  return { after: relaxed, fluxes };
};

/** Backward Euler on flux and source together. */
const implicit: Treatment = (cells, source, { flux }, step) => {
  const fluxes = flux(solveImplicit(cells, 1, flux, step, source), step);
  const after = cells.advanced(fluxes, step.lambda).map((state) => source.solve(state, step.dt));
  return { after, fluxes };
};

/** The source alone, solved exactly, for the share `before` of the step first and the rest last. */
function split(before: number): Treatment {
  return (cells, source, transport, step) => {
    const evolved = (of: Cells, share: number): Cells =>
      share === 0 ? of : of.map((state) => source.evolve(state, share * step.dt));
    const { after, fluxes } = transported(evolved(cells, before), transport, step);
    return { after: evolved(after, 1 - before), fluxes };
  };
}

/** A uniform state grows under Jin's splitting for 0.8685 < dt |q′| < 2. */
const jinLimit = 0.85;

const greatestStiffness = (cells: Cells, source: Source): number =>
  largest(indices(cells.grid.count).map((j) => source.stiffness(cells.state(j))));

/** Jin's Runge–Kutta splitting. Its first stage runs the source backwards. */
const jin: Treatment = (cells, source, { flux }, step) => {
  const { dt, lambda } = step;
  const stiffness = dt * greatestStiffness(cells, source);
  if (stiffness > jinLimit) {
    throw new InputError(
      `Jin's splitting needs dt·max|q′| ≤ ${jinLimit}, and here it is ${stiffness.toPrecision(3)}: ` +
        'it would amplify what should decay. Shorten the step, or set treatment=semi-implicit.',
    );
  }
  const a = cells.map((state) => source.solve(state, -dt));
  const first = flux(a, step);
  const b = a
    .advanced(first, lambda)
    .map((state, j) => source.solve(addScaled(state, 2 * dt, source.rate(a.state(j))), dt));
  const second = flux(b, step);
  const after = b
    .advanced(second, lambda)
    .map((state, j) => state.map((value, k) => (value + cells.state(j)[k]) / 2));
  return { after, fluxes: combine([1 / 2, 1 / 2], [first, second]) };
};

export const treatments: Record<string, Builder<Treatment>> = {
  'semi-implicit': () => weightedSource(() => 1),
  explicit: () => weightedSource(() => 0),
  trapezoidal: () => weightedSource(() => 1 / 2),
  'exact-weight': () => weightedSource(implicitWeight),
  linearised: () => linearised,
  implicit: () => implicit,
  split: () => split(0),
  strang: () => split(1 / 2),
  jin: () => jin,
};
