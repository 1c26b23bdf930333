/** The whole solution of a Riemann problem, built around its star state. */
import type { Gas } from '../gas.ts';
import type { RiemannSolver, Side, StarFinder, Waves } from './solver.ts';
import { hasVacuum, orVacuum, orVacuumStar, vacuumWaves } from './vacuum.ts';
import { fluxOn, insideFan, waveTo } from './wave.ts';

/** A solver that joins the star state of `findStar` to the two sides with exact waves. */
export function fromStar(
  findStar: StarFinder,
): Required<Pick<RiemannSolver, 'star' | 'waves' | 'flux'>> {
  return {
    star: orVacuumStar(findStar),

    waves(gas, left, right) {
      if (hasVacuum(gas, left, right)) return vacuumWaves(gas, left, right);
      const star = findStar(gas, left, right);
      return [waveTo(gas, left, -1, star), waveTo(gas, right, 1, star)];
    },

    flux: orVacuum((gas, left, right) => {
      const star = findStar(gas, left, right);
      const [side, s] = star.velocity >= 0 ? [left, -1] : [right, 1];
      return fluxOn(gas, side, s, waveTo(gas, side, s, star));
    }),
  };
}

/** The speed of the contact, or of the middle of a vacuum. */
export const contactSpeed = (waves: Waves): number =>
  0.5 * (waves[0].behind.velocity + waves[1].behind.velocity);

/** The gas at x/t = `speed`. */
export function sampleWaves(gas: Gas, left: Side, right: Side, waves: Waves, speed: number): Side {
  const contact = contactSpeed(waves);
  const [side, s, wave] = speed <= contact ? [left, -1, waves[0]] : [right, 1, waves[1]];
  if (side.density === 0) return { density: 0, velocity: contact, pressure: 0 };
  if (s * speed >= s * wave.head) return side;
  if (s * speed > s * wave.tail) return insideFan(gas, side, s, speed);
  return { ...wave.behind, velocity: contact };
}
