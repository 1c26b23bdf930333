import { chakravarthyOsher, timeCentred } from '../fluxes/chakravarthy-osher.ts';
import { isPrinted, type Scheme } from '../parts.ts';

const firstOrderOnly =
  'As published this is first order, not second: the flux and RK2 both correct for time. ' +
  'form=repaired drops the correction in the flux.';

export const jiang: Scheme = {
  summary: "Sweby's flux with SSP-RK2, as published; first order, not second",
  citation:
    'Jiang (2022), On the convergence of a second order nonlinear SSP Runge-Kutta method for ' +
    'convex scalar conservation laws',
  preset: { stepper: 'ssp-rk2' },
  build(context) {
    const printed = isPrinted(context, 'printed');
    return {
      flux: chakravarthyOsher(context, printed ? timeCentred : undefined),
      courant: 1 / 3,
      caveats: printed ? [firstOrderOnly] : [],
    };
  },
};
