/**
 * The flow may not take more than half of a particle's internal energy in one step. A stiff source
 * may, as long as it leaves some.
 */
export function flooredEnergy(start: number, energy: number, changeByFlow: number): number {
  const floor = 0.5 * start;
  return energy < 0 || (energy < floor && changeByFlow < -floor) ? floor : energy;
}
