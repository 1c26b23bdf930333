/** The three-point second-order schemes, and the quadratic viscosity that gives them an entropy. */
import { apply, type Vector } from '../../physics/vector.ts';
import { addScaled, midpoint, scale, subtract } from '../algebra.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { centredFlux } from '../fluxes/system.ts';
import { type Law, need } from '../laws/law.ts';
import type { FluxRule, Scheme } from '../parts.ts';
import { schemeFrom } from './basic.ts';

/** `change` is −λ (F_R − F_L). */
type ThreePoint = (law: Law, left: Vector, right: Vector, change: Vector) => Vector;

const threePointFluxes: Record<string, ThreePoint> = {
  'lax-wendroff': (law, left, right, change) => {
    const jacobian = need(law, 'jacobian')(midpoint(left, right));
    return addScaled(centredFlux(law, left, right), 1 / 2, apply(jacobian, change));
  },
  richtmyer: (law, left, right, change) =>
    law.flux(addScaled(midpoint(left, right), 1 / 2, change)),
  maccormack: (law, left, right, change) => centredFlux(law, addScaled(left, 1, change), right),
};

const threePoint: Scheme = {
  summary: 'a three-point second-order scheme',
  citation: 'Tang (1986), On three-point second-order accurate conservative difference schemes',
  build({ keys, law }) {
    const h = keys.choice('base', threePointFluxes, 'the second-order flux');
    const c = keys.number('viscosity', 0, 'C of the added flux −C |Δf′| Δu', { min: 0 });
    const alpha = keys.optionalNumber(
      'alpha',
      'add it only where |Δu| ≥ dx^α; auto is everywhere',
      {
        above: 1 / 3,
        max: 1,
      },
    );
    const flux: FluxRule = (cells, { lambda }) =>
      faceFluxes(cells, (j) => {
        const [left, right] = [cells.state(j), cells.state(j + 1)];
        const base = h(law, left, right, scale(-lambda, subtract(law.flux(right), law.flux(left))));
        if (c === 0) return base;
        const size = (v: Vector): number => Math.max(...v.map(Math.abs));
        const jump = subtract(right, left);
        if (alpha !== undefined && size(jump) < cells.grid.dx ** alpha) return base;
        return addScaled(base, -c * size(subtract(law.speeds(right), law.speeds(left))), jump);
      });
    const proved = c > 0 ? { claim: 'That Σu² falls', upTo: 0.2 } : undefined;
    return { flux, proved, courant: proved?.upTo };
  },
};

const withBase = (base: string, summary: string): Scheme =>
  schemeFrom(threePoint, { summary, preset: { base } });

export const tangSchemes: Record<string, Scheme> = {
  'lax-wendroff': withBase(
    'lax-wendroff',
    'second order on three points; rings, and keeps expansion shocks',
  ),
  richtmyer: withBase('richtmyer', 'two-step Lax–Wendroff; nonlinearly unstable'),
  maccormack: withBase('maccormack', 'forward predictor, backward corrector'),
  tang: schemeFrom(threePoint, {
    summary: 'any of those three (key base) with a viscosity that gives the entropy solution',
    preset: { base: 'richtmyer', viscosity: 0.4 },
  }),
};
