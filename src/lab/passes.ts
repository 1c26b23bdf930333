/** Sharpening passes. Each is a flux G/λ applied after the step; it takes no physical time. */
import { compression, plainCompression } from '../physics/compression.ts';
import { faceFluxes } from './face-fluxes.ts';
import { need } from './laws/law.ts';
import { cached } from './numerics.ts';
import type { Builder, FluxRule } from './parts.ts';

/** Harten's artificial compression. He suggests a switch for rarefactions, but gives none. */
const compressionPasses: Builder<FluxRule[]> = ({ keys, law }) => {
  const { speed } = need(law, 'scalar');
  const strength = keys.number('strength', 1, 'k of the compression', { min: 0, max: 1 });
  const repairs = keys.flag('repair', true, 'see through pairs of equal values');
  const sparesFans = keys.flag('switch', true, 'leave rarefactions alone');
  const count = keys.number('passes', 1, 'J, for a scheme of 2J + 1 points', {
    whole: true,
    min: 1,
    max: 100,
  });
  const pass: FluxRule = (cells, { lambda }) => {
    const u = cells.value;
    const d = cached(cells.grid.count, (j) =>
      sparesFans && speed(u(j + 1)) > speed(u(j)) ? 0 : u(j + 1) - u(j),
    );
    const g = (j: number): number =>
      repairs
        ? compression([d(j - 2), d(j - 1), d(j), d(j + 1), d(j + 2)])
        : plainCompression(d(j - 1), d(j), d(j + 1));
    return faceFluxes(cells, (j) => (strength * g(j)) / lambda);
  };
  return Array<FluxRule>(count).fill(pass);
};

/** Boris and Book's antidiffusion: takes back a diffusion of 1/8 where that makes no extremum. */
const antidiffusion: FluxRule = (cells, { lambda }) => {
  const d = (j: number): number => cells.value(j + 1) - cells.value(j);
  return faceFluxes(cells, (j) => plainCompression(d(j - 1), d(j) / 8, d(j + 1)) / lambda);
};

export const passes: Record<string, Builder<FluxRule[]>> = {
  none: () => [],
  compression: compressionPasses,
  'boris-book': ({ law }) => {
    need(law, 'scalar');
    return [antidiffusion];
  },
};
