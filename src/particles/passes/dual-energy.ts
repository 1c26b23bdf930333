/**
 * The internal energy is what the total leaves over, and in cold gas that may be negative or mere
 * truncation error. The gas then follows its adiabat. As in the dual-energy method of Bryan et al.
 * (1995), the total is not forgotten: the difference stays with the particle, as a debt, and is made
 * good once a shock has heated it.
 */
import { alongAdiabat, isIsothermal } from '../../physics/gas.ts';
import type { Context } from '../context.ts';
import type { Particle, Tally } from '../particle.ts';
import type { Ended } from './motion.ts';

/** The internal energy to end a step with. */
export function dualEnergy(
  { model, scheme }: Context,
  i: Particle,
  { energy, mass, flow }: Ended,
  dt: number,
  tally: Tally,
): number {
  if ((dt === 0 && energy >= 0) || isIsothermal(model.gas)) return energy;
  let repaid = energy;
  if (i.energyDebt !== 0) {
    // A debt is paid from dissipation alone, so the entropy does not fall.
    const adiabatic = alongAdiabat(model.gas, i.startEnergy, i.density / i.startDensity);
    repaid = Math.max(energy - i.energyDebt / mass, Math.min(energy, adiabatic));
  }
  return scheme.safeEnergy(i, repaid, flow, tally);
}
