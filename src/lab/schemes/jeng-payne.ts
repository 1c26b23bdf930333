import {
  adaptiveDefaults,
  type AdaptiveSettings,
  isCritical,
  steepened,
  steepness,
} from '../../physics/limiters/adaptive.ts';
import type { FaceJumps } from '../../physics/limiters/face-limiter.ts';
import { thirdOrderLine } from '../../physics/limiters/third-order.ts';
import { limitedFlux, type WaveSite } from '../fluxes/waves.ts';
import type { Keys } from '../keys.ts';
import { isPrinted, type Scheme } from '../parts.ts';

function readSettings(keys: Keys): AdaptiveSettings {
  const { threshold, weight, weightRange, downwindStrictness, upwindStrictness } = adaptiveDefaults;
  const share = { min: 0, max: 1 };
  return {
    threshold: keys.number('threshold', threshold, 'K: smooth up to K mean jumps', { min: 0 }),
    weight: keys.number('w0', weight, 'least steepening where one test fires', share),
    weightRange: keys.number('dw', weightRange, 'more for the largest jump', share),
    downwindStrictness: keys.number('k1', downwindStrictness, 'stricter test ahead', { min: 1 }),
    upwindStrictness: keys.number('k2', upwindStrictness, 'stricter test behind', { min: 1 }),
  };
}

/** Whether a cell near the face is an extremum with even curvature. The paper only outlines this. */
function isNearSmoothExtremum(site: WaveSite): boolean {
  const jump = (offset: number): number => site.along(offset).strength;
  const curvature = (cell: number): number => jump(cell) - jump(cell - 1);
  return [-1, 0, 1].some((cell) => {
    if (jump(cell - 1) * jump(cell) > 0) return false;
    const ratios = [-1, 0, 1].map((k) => curvature(cell + k) / curvature(cell));
    return Math.min(...ratios) > 0 && Math.max(...ratios) <= 2 * Math.min(...ratios);
  });
}

export const jengPayne: Scheme = {
  summary: 'third order where smooth, the steepest TVD limiter at jumps',
  citation: 'Jeng and Payne (1995), An adaptive TVD limiter',
  build(context) {
    const { keys, law } = context;
    const mode = keys.word('mode', ['adaptive', 'basic', 'smooth'], 'which faces are steepened');
    const settings = mode === 'adaptive' ? readSettings(keys) : undefined;
    const weight = (face: FaceJumps): number =>
      settings ? steepness(face, settings) : Number(mode === 'basic' && isCritical(face));
    const corrects = keys.flag('corrector', false, 'spare smooth extrema; not TVD');
    const printed = isPrinted(context, 'repaired');

    const flux = limitedFlux(context, (face, site) => {
      if (corrects && isNearSmoothExtremum(site)) {
        return thirdOrderLine(face.upwind, face.local, face.courant);
      }
      return steepened(printed ? { ...face, upwindCourant: face.courant } : face, weight(face));
    });
    const caveats = [
      printed && 'As printed the bound lacks a factor, and a nonlinear law is not TVD.',
      mode === 'basic' && !law.scalar && 'The basic mode makes a system ripple. Use mode=adaptive.',
    ];
    return { flux, caveats: caveats.filter((caveat) => typeof caveat === 'string') };
  },
};
