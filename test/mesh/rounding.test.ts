import { expect, test } from 'vitest';
import { meanDistance, meshOf, run } from './support.ts';

test.each([
  [
    { solver: 'ADVECTION_PWCONST', compression: 1 },
    [1, 1, 1, 0.65, 0.65, 0.65, 0.1, 0.1, 0.1, 0.1],
  ],
  [{ solver: 'ADVECTION_WAF', limiter: 'ADAPTIVE' }, [1, 1, 1, 0.9, 0.8, 0.7, 0.6, 0.6, 0.6, 0.6]],
])('the last bit of a density throws no switch of %o', async (settings, densities) => {
  const advance = async (cell, change) => {
    const mesh = meshOf([10], ([x]) => [densities[Math.floor(10 * x)], 1, 1]);
    mesh.density[cell] += change;
    return (await run(mesh, 0.05, { ...settings, precision: 'double' })).density;
  };
  const plain = await advance(0, 0);
  for (const cell of [3, 4, 5, 6]) {
    for (const change of [-4e-16, 4e-16]) {
      expect(meanDistance(await advance(cell, change), plain)).toBeLessThan(1e-12);
    }
  }
});
