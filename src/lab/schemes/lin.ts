import { minmodOf } from '../../physics/limiters/minmod.ts';
import { addScaled } from '../algebra.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { choosePairFlux } from '../fluxes/system.ts';
import { siteOf, wavesOf } from '../fluxes/waves.ts';
import { need } from '../laws/law.ts';
import { cached } from '../numerics.ts';
import type { FluxRule, Scheme } from '../parts.ts';

export const linCitation =
  'Lin (1989), Euler calculations with emphasis on the nonoverlapped composite grid and ' +
  'hypersonic flows';

export const lin: Scheme = {
  summary: 'any gas flux plus minmod antidiffusion, left out where a sound wave turns round',
  citation: linCitation,
  law: 'euler',
  preset: { flux: 'roe-lin' },
  build(context) {
    const { keys, law } = context;
    need(law, 'gas');
    const firstOrder = choosePairFlux(context);
    const switches = keys.flag('switch', true, 'first order at sonic faces');
    const flux: FluxRule = (cells, step) => {
      const wavesAt = wavesOf(cells);
      const speeds = cached(cells.grid.count, (j) => law.speeds(cells.state(j)));
      const isSonic = (j: number): boolean =>
        [0, cells.components - 1].some((k) => speeds(j)[k] * speeds(j + 1)[k] < 0);
      return faceFluxes(cells, (j) => {
        const base = firstOrder(cells.state(j), cells.state(j + 1), step);
        if (switches && isSonic(j)) return base;
        return wavesAt(j).reduce((total, { speed, strength, direction }, family) => {
          const limited = minmodOf(strength, siteOf(wavesAt, j, family).along(-1).strength);
          const size = Math.abs(speed);
          return addScaled(total, (size * (1 - step.lambda * size) * limited) / 2, direction);
        }, base);
      });
    };
    return { flux };
  },
};
