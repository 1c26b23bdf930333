/** The gas of the README's picture. */
import type { Particles } from '../../src/core/state.ts';
import { resolveOptions } from '../../src/problems/build/options.ts';
import { problems } from '../../src/problems/index.ts';
import type { Primitive } from '../../src/problems/problem.ts';
import { makeParticles } from '../../src/simulation/particles.ts';

export const shearLayerParameters =
  'solver = MFM\ntmax = 2.25\nboundary_y = reflective\nbasename = layer\n';

/** One wavelength of one layer of `kelvin-helmholtz`: the detail of 288² particles from 144². */
export function shearLayer(): Particles {
  const [n, side, name] = [144, 0.5, 'kelvin-helmholtz'];
  const { initial } = problems[name].setUp(resolveOptions(name, {}, 2));
  const gasAt = ([x, y]: number[]): Primitive => initial([x, y, 0]);
  return makeParticles({
    size: [side, side],
    positions: Array.from({ length: n * n }, (_, k) =>
      [k % n, Math.floor(k / n)].map((index) => ((index + 0.5) * side) / n),
    ),
    mass: (position) => gasAt(position).density * (side / n) ** 2,
    velocity: (position) => gasAt(position).velocity,
    pressure: (position) => gasAt(position).pressure,
  });
}

/** The options of `hydro plot`. The window holds two periods of the box. */
export const shearLayerPlot =
  '--window 0.05,1.05,0.07,0.43 --range 1,2.1 --colours inferno --title "Kelvin-Helmholtz instability: MFM, 144² particles to a period, t = 2.25"';
