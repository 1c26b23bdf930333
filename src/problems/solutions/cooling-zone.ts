/**
 * The steady flow behind a shock that stops gas of unit density and speed, as it cools by
 * du/dt = −ρ(u − u₀) onto a layer at rest. In the shock's frame the fluxes of mass, j = ρw, and of
 * momentum, Π = P + jw, are constant, so the speed w fixes everything else.
 */
import type { Side } from '../../physics/riemann/solver.ts';
import { interpolate } from './statistics.ts';

export interface CoolingZone {
  /** The speed at which the cold layer, and the shock with it, moves from the wall. */
  growth: number;
  layer: Side;
  /** The mass by which the zone falls short of an equal thickness of the layer. */
  missingMass: number;
  /** The gas at `depth` behind the shock, in the frame of the wall, which is at the left. */
  at(depth: number): Side;
}

const nodes = 4000;
/** The table ends where w − D has fallen by e to this power. */
const decay = 16;

export function coolingZone(gamma: number, coldEnergy: number): CoolingZone {
  // An isothermal jump from speed 1 + D to D has D(1 + D) = P/ρ.
  const isothermalSpeed2 = (gamma - 1) * coldEnergy;
  const D = (Math.sqrt(1 + 4 * isothermalSpeed2) - 1) / 2;
  const j = 1 + D;
  const momentumFlux = isothermalSpeed2 + j * j;
  const sideAt = (w: number): Side => ({
    density: j / w,
    velocity: D - w,
    pressure: momentumFlux - j * w,
  });

  // The other root of the adiabatic jump conditions, beside w = j.
  const shocked = ((2 * gamma) / (gamma + 1)) * (momentumFlux / j) - j;
  const speedAt = (node: number): number => D + (shocked - D) * Math.exp((-decay * node) / nodes);

  // j d(γu + w²/2) = −ρ²(u − u₀) ds, with (γ − 1)u = w(Π/j − w).
  const energyAt = (w: number): number => (w * (momentumFlux / j - w)) / (gamma - 1);
  const enthalpyAt = (w: number): number => gamma * energyAt(w) + (w * w) / 2;
  const [depths, speeds] = [[0], [shocked]];
  let missingMass = 0;
  for (let node = 1; node <= nodes; node++) {
    const middle = speedAt(node - 0.5);
    const lost = j * (enthalpyAt(speedAt(node - 1)) - enthalpyAt(speedAt(node)));
    const step = lost / ((j / middle) ** 2 * (energyAt(middle) - coldEnergy));
    missingMass += (j / D - j / middle) * step;
    depths.push(depths[node - 1] + step);
    speeds.push(speedAt(node));
  }
  return {
    growth: D,
    layer: sideAt(D),
    missingMass,
    at: (depth) => sideAt(interpolate(depths, speeds, depth)),
  };
}
