import { isFaceLimiter } from '../../physics/limiters/face-limiter.ts';
import { fno3With } from '../../physics/reconstructions/fno3.ts';
import { kappaEdges, type Reconstruction } from '../../physics/reconstructions/reconstruction.ts';
import { tvd3With } from '../../physics/reconstructions/tvd3.ts';
import { uno2 } from '../../physics/reconstructions/uno2.ts';
import { need } from '../laws/law.ts';
import { type Builder, choosePart, type Context } from '../parts.ts';
import { entropyCappedProfile, hybridProfile, limitedProfile, namedLimiters } from './linear.ts';
import { ppm } from './ppm.ts';
import type { Profile } from './profile.ts';
import { weno5 } from './weno5.ts';

const fivePoint =
  ({ edges }: Reconstruction): Profile =>
  (q, j) => {
    const [a, b, c, d, e] = [q(j - 2), q(j - 1), q(j), q(j + 1), q(j + 2)];
    return edges([b - a, c - b, d - c, e - d]);
  };

const readKappa = ({ keys }: Context): number =>
  keys.number('kappa', 1 / 3, 'of the parabola; 1/3 is third order', { min: 0, below: 1 });

const profiles: Record<string, Builder<Profile>> = {
  ...Object.fromEntries(
    namedLimiters
      .filter(([, limiter]) => !isFaceLimiter(limiter))
      .map(([name, limiter]) => [name, () => limitedProfile(limiter)]),
  ),
  hybrid: ({ law }) => hybridProfile(need(law, 'scalar')),
  osher: ({ law }) => entropyCappedProfile(need(law, 'scalar')),
  fno3: (context) => fivePoint(fno3With(readKappa(context))),
  tvd3: (context) => fivePoint(tvd3With(readKappa(context))),
  uno2: () => fivePoint(uno2),
  parabola(context) {
    const kappa = readKappa(context);
    return (q, j) => kappaEdges(q(j) - q(j - 1), q(j + 1) - q(j), kappa);
  },
  ppm: () => ppm,
  weno5: () => weno5,
};

export const chooseProfile = (context: Context): Profile =>
  choosePart(context, 'limiter', profiles, 'the reconstruction', 'minmod');
