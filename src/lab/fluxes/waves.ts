/** Fluxes that treat each wave of Roe's linearisation as a scalar. */
import {
  type FaceJumps,
  isFaceLimiter,
  weightedUpwind,
} from '../../physics/limiters/face-limiter.ts';
import type { Limiter } from '../../physics/limiters/limiter.ts';
import { roundedSpeed } from '../../physics/riemann/roe.ts';
import { sum } from '../../physics/vector.ts';
import { addScaled } from '../algebra.ts';
import type { Cells } from '../cells.ts';
import { fastestWave } from '../clock.ts';
import { faceFluxes, type Fluxes } from '../face-fluxes.ts';
import { need, type Wave } from '../laws/law.ts';
import { cached, indices, largest, withoutRoundOff } from '../numerics.ts';
import type { Context, FluxRule } from '../parts.ts';
import { centredFlux } from './system.ts';

/** The waves at face j + ½. */
export type WavesAt = (j: number) => Wave[];

export const wavesOf = (cells: Cells, split = cells.law.waves!): WavesAt =>
  cached(cells.grid.count, (j) => split(cells.state(j), cells.state(j + 1)));

/** For a scheme that switches on the wind: a wave whose speed is mere round-off stands still. */
export function wavesWithWindOf(cells: Cells): WavesAt {
  const wavesAt = wavesOf(cells);
  const significant = withoutRoundOff([fastestWave(cells)]);
  return cached(cells.grid.count, (j) =>
    wavesAt(j).map((wave) => ({ ...wave, speed: significant(wave.speed) })),
  );
}

/** One wave at one face. */
export interface WaveSite extends Wave {
  j: number;
  family: number;
  /** The same family `offset` faces downwind; −1 is the next face upwind. */
  along(offset: number): Wave;
}

export function siteOf(wavesAt: WavesAt, j: number, family: number): WaveSite {
  const { speed, strength, direction } = wavesAt(j)[family];
  const wind = speed >= 0 ? 1 : -1;
  const along = (offset: number): Wave => wavesAt(j + wind * offset)[family];
  return { speed, strength, direction, j, family, along };
}

/** F = (F_L + F_R)/2 − Σ dissipation · direction/2. Upwinding is |speed| · strength. */
export function dissipatedFlux(
  cells: Cells,
  wavesAt: WavesAt,
  dissipation: (site: WaveSite) => number,
): Fluxes {
  return faceFluxes(cells, (j) =>
    wavesAt(j).reduce(
      (flux, wave, k) => addScaled(flux, -dissipation(siteOf(wavesAt, j, k)) / 2, wave.direction),
      centredFlux(cells.law, cells.state(j), cells.state(j + 1)),
    ),
  );
}

/** |speed| with Harten's entropy fix: a²/(4ε) + ε where |a| < 2ε. */
function chooseModulus({ keys, law }: Context): (cells: Cells, site: WaveSite) => number {
  const meaning = 'ε of the entropy fix; 0 is none, auto fits it to each sonic rarefaction';
  const epsilon = keys.optionalNumber('epsilon', meaning, { min: 0 });
  if (epsilon !== undefined) return (_, { speed }) => roundedSpeed(speed, 2 * epsilon);
  // Harten and Hyman's width: how far the fan reaches from the wave.
  return (cells, { speed, j, family }) => {
    const [left, right] = [j, j + 1].map((i) => law.speeds(cells.state(i))[family]);
    return roundedSpeed(speed, left < 0 && right > 0 ? Math.max(speed - left, right - speed) : 0);
  };
}

/** φ · local. */
export type WaveLimiter = (face: FaceJumps, site: WaveSite) => number;

export function waveLimiterOf(limiter: Limiter, weighsJumps = true): WaveLimiter {
  if (isFaceLimiter(limiter)) return limiter.atFace;
  return (face) => limiter.difference(weighsJumps ? weightedUpwind(face) : face.upwind, face.local);
}

/** Sweby's one-step flux: upwinding plus the share φ of Lax and Wendroff's |a| (1 − ν) d/2. */
export function limitedFlux(context: Context, limiter: WaveLimiter): FluxRule {
  need(context.law, 'waves');
  const modulus = chooseModulus(context);
  return (cells, { lambda, speed }) => {
    const wavesAt = wavesOf(cells);
    const wind = withoutRoundOff([speed]);
    const sizes = wavesAt(0).map((_, family) => {
      const jumps = indices(cells.grid.count).map((j) => Math.abs(wavesAt(j)[family].strength));
      return { mean: sum(jumps) / jumps.length, largest: largest(jumps) };
    });
    return dissipatedFlux(cells, wavesAt, (site) => {
      const upwind = site.along(-1);
      const upwinding = modulus(cells, site) * site.strength;
      if (wind(upwind.speed) * wind(site.speed) <= 0) return upwinding;
      const face = {
        farUpwind: site.along(-2).strength,
        upwind: upwind.strength,
        local: site.strength,
        downwind: site.along(1).strength,
        courant: lambda * Math.abs(site.speed),
        upwindCourant: lambda * Math.abs(upwind.speed),
        meanJump: sizes[site.family].mean,
        largestJump: sizes[site.family].largest,
      };
      return upwinding - Math.abs(site.speed) * (1 - face.courant) * limiter(face, site);
    });
  };
}
