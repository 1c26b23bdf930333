import { cubicSpline } from './cubic-spline.ts';
import type { Kernel } from './kernel.ts';
import { quarticSpline } from './quartic-spline.ts';
import { quinticSpline } from './quintic-spline.ts';
import { wendlandC2 } from './wendland-c2.ts';
import { wendlandC4 } from './wendland-c4.ts';
import { wendlandC6 } from './wendland-c6.ts';

export const kernels: Record<string, Kernel> = {
  CUBIC_SPLINE: cubicSpline,
  QUARTIC_SPLINE: quarticSpline,
  QUINTIC_SPLINE: quinticSpline,
  WENDLAND_C2: wendlandC2,
  WENDLAND_C4: wendlandC4,
  WENDLAND_C6: wendlandC6,
};
