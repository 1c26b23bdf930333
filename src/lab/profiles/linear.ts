/** Straight profiles with a limited slope. */
import { limiters } from '../../physics/limiters/index.ts';
import type { Limiter } from '../../physics/limiters/limiter.ts';
import { minmodOf } from '../../physics/limiters/minmod.ts';
import { superbee } from '../../physics/limiters/superbee.ts';
import { normalName } from '../keys.ts';
import { chordCurvature, jumpSpeed, type ScalarFlux } from '../laws/scalar-flux.ts';
import { type Profile, withSlope } from './profile.ts';

/** The solvers' limiters, by their names in the lab. */
export const namedLimiters = Object.entries(limiters).map(
  ([name, limiter]) => [normalName(name), limiter] as const,
);

/** Each edge looks upwind as a wave leaving through it would, so the profile mirrors with the data. */
export const limitedProfile =
  ({ difference }: Limiter): Profile =>
  (q, j) => {
    const [behind, ahead] = [q(j) - q(j - 1), q(j + 1) - q(j)];
    return { left: -difference(ahead, behind) / 2, right: difference(behind, ahead) / 2 };
  };

/** Yang's theorem asks for minmod only in rarefactions, so superbee may sharpen the shocks. */
export const hybridProfile =
  (law: ScalarFlux): Profile =>
  (q, j) => {
    const [behind, ahead] = [q(j) - q(j - 1), q(j + 1) - q(j)];
    const expands = ahead * (law.curvature(q(j)) || 1) > 0;
    return withSlope(expands ? minmodOf(behind, ahead) : superbee.difference(behind, ahead));
  };

/** Osher's: minmod, capped where the data fall so that no face makes entropy. For convex f. */
export function entropyCappedProfile(law: ScalarFlux): Profile {
  /** ũ = ∫ u f′ / ∫ f′ across a face; not finite if f takes one value on both sides. */
  const centroid = (l: number, r: number): number =>
    (l + r) / 2 + (chordCurvature(law, l, r) * (r - l) ** 2) / (12 * jumpSpeed(law, l, r));
  return (q, j) => {
    const slope = minmodOf(q(j) - q(j - 1), q(j + 1) - q(j));
    if (slope >= 0) return withSlope(slope);
    const [behind, ahead] = [centroid(q(j - 1), q(j)), centroid(q(j), q(j + 1))];
    if (!Number.isFinite(behind + ahead)) return withSlope(0);
    const room = Math.max(0, Math.min(q(j) - ahead, behind - q(j)));
    return withSlope(Math.max(slope, -2 * room));
  };
}
