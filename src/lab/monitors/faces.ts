/** Conditions on the semi-discrete flux H of a scalar law, tested on the data of every step. */
import { fluxAt } from '../face-fluxes.ts';
import { type Monitor, worstCell } from './monitor.ts';

export const faceProduction: Monitor = {
  meaning: 'u²/2 made at a face, P = H Δu − ΔΦ; a warning, not a verdict',
  read({ before, flux, step }) {
    const [u, fluxes] = [before.value, flux(before, step)];
    const { antiderivative } = before.law.scalar!;
    return worstCell(
      before,
      (j) =>
        fluxAt(fluxes, j) * (u(j + 1) - u(j)) - (antiderivative(u(j + 1)) - antiderivative(u(j))),
    );
  },
};

/** Yang's: H_{j+½} ≥ f(u_j) ≥ H_{j−½} at a maximum, and the reverse at a minimum. */
export const extremumCondition: Monitor = {
  meaning: 'flux that feeds an extremum',
  read({ before, flux, step }) {
    const [u, { left, right }] = [before.value, flux(before, step)];
    return worstCell(before, (j) => {
      const [behind, ahead] = [u(j) - u(j - 1), u(j + 1) - u(j)];
      const f = before.law.scalar!.f(u(j));
      const sign = behind * ahead > 0 ? 0 : Math.sign(behind - ahead);
      return Math.max(0, sign * (f - right[j]), sign * (left[j] - f));
    });
  },
};
