/** Gas dynamics in the mass coordinate: w = (V, u, E) with V = 1/ρ, and f = (−u, p, up). */
import type { Vector } from '../../physics/vector.ts';
import { readColdEnergy, readGamma } from './euler.ts';
import { gasFault, mirrored } from './gas-state.ts';
import type { LawEntry } from './law.ts';
import { linearRelaxation } from './sources.ts';

export const lagrangian: LawEntry = {
  summary: 'ideal gas in the mass coordinate, with the key gamma',
  problem: 'lagrangian-shock',
  build(keys) {
    const gamma = readGamma(keys, 5 / 3);
    const cold = readColdEnergy(keys);
    const pressure = (w: Vector): number => ((gamma - 1) * (w[2] - (w[1] * w[1]) / 2)) / w[0];
    return {
      fields: ['volume', 'velocity', 'pressure'],
      primitive: (w) => [w[0], w[1], pressure(w)],
      conserved: ([v, u, p]) => [v, u, (p * v) / (gamma - 1) + (u * u) / 2],
      flux: (w) => [-w[1], pressure(w), w[1] * pressure(w)],
      speeds(w) {
        const impedance = Math.sqrt((gamma * pressure(w)) / w[0]);
        return [-impedance, 0, impedance];
      },
      jacobian(w) {
        const [[v, u], p] = [w, pressure(w)];
        const [byVolume, byVelocity, byEnergy] = [-p / v, (-(gamma - 1) * u) / v, (gamma - 1) / v];
        return [
          [0, -1, 0],
          [byVolume, byVelocity, byEnergy],
          [u * byVolume, p + u * byVelocity, u * byEnergy],
        ];
      },
      reflect: mirrored,
      fault: (w) => gasFault(w[0], pressure(w)),
      source:
        cold === undefined
          ? undefined
          : linearRelaxation(
              2,
              (w) => 1 / w[0],
              (w) => cold + (w[1] * w[1]) / 2,
            ),
    };
  },
};
