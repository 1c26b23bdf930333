import { combine, type Fluxes } from '../face-fluxes.ts';
import type { Stepper } from '../parts.ts';

export const forwardEuler: Stepper = (cells, flux, step) => flux(cells, step);

/** From Butcher's tableau: the rows of the stages after the first, then the final weights. */
function rungeKutta(stages: readonly number[][], weights: readonly number[]): Stepper {
  return (cells, flux, step) => {
    const fluxes: Fluxes[] = [flux(cells, step)];
    for (const row of stages) {
      fluxes.push(flux(cells.advanced(combine(row, fluxes), step.lambda), step));
    }
    return combine(weights, fluxes);
  };
}

/** Shu and Osher's: means of forward Euler steps, so TVD wherever one such step is. */
export const sspRk2 = rungeKutta([[1]], [1 / 2, 1 / 2]);
export const sspRk3 = rungeKutta([[1], [1 / 4, 1 / 4]], [1 / 6, 1 / 6, 2 / 3]);

export const classicalRk4 = rungeKutta(
  [[1 / 2], [0, 1 / 2], [0, 0, 1]],
  [1 / 6, 1 / 3, 1 / 3, 1 / 6],
);

/** Gottlieb and Shu's warning: of second order, yet its first stage runs backwards. */
export const nonSspRk2 = rungeKutta([[-20]], [41 / 40, -1 / 40]);
