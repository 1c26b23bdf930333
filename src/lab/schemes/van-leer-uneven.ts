/** Schemes 0, I and II on unevenly spaced nodes. They interpolate, and so do not conserve. */
import { need } from '../laws/law.ts';
import type { FluxRule, Scheme } from '../parts.ts';
import { vanLeerCitation } from './van-leer.ts';

/** The interval to one side of a node: its width, Δw, Δf, ⟨A⟩ and ⟨|A|⟩. */
type Interval = Record<'h' | 'dw' | 'df' | 'a' | 'size', number>;

/** The change of the node in the time dt, from the intervals m on its left and p on its right. */
const members: Record<string, (m: Interval, p: Interval, dt: number) => number> = {
  i: (m, p, dt) => (dt / 2) * ((p.size * p.dw - p.df) / p.h - (m.size * m.dw + m.df) / m.h),
  ii: (m, p, dt) =>
    (dt / (m.h + p.h)) * ((dt * p.a - m.h) * (p.df / p.h) - (dt * m.a + p.h) * (m.df / m.h)),
  lax: (m, p, dt) => (m.h * p.dw - p.h * m.dw - dt * (m.df + p.df)) / (m.h + p.h),
};

export const vanLeerUneven: Scheme = {
  summary: 'Lax, upwind or Lax–Wendroff on uneven nodes (key widths); not conservative',
  citation: vanLeerCitation,
  build({ keys, law }) {
    const { f, speed } = need(law, 'scalar');
    const change = keys.choice('member', members, 'scheme I, II or 0');
    const flux: FluxRule = ({ value: u, grid }, { dt, lambda }) => {
      const width = (j: number): number => grid.widths.at(j % grid.count)!;
      const interval = (j: number): Interval => ({
        h: (grid.dx * (width(j) + width(j + 1))) / 2,
        dw: u(j + 1) - u(j),
        df: f(u(j + 1)) - f(u(j)),
        a: (speed(u(j)) + speed(u(j + 1))) / 2,
        size: (Math.abs(speed(u(j))) + Math.abs(speed(u(j + 1)))) / 2,
      });
      // There are no face fluxes, so each node's change is put as a difference about its own f.
      const side = (sign: number): Float64Array =>
        grid.widths.map(
          (w, j) => f(u(j)) - (sign * w * change(interval(j - 1), interval(j), dt)) / (2 * lambda),
        );
      return { left: side(-1), right: side(1) };
    };
    return { flux, conservative: false, anyGrid: true };
  },
};
