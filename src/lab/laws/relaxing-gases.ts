/** Arora's three larger relaxation systems. */
import type { Vector } from '../../physics/vector.ts';
import { midpoint } from '../algebra.ts';
import { energyAt, eulerLaw, readGamma, riemannSolution } from './euler.ts';
import { gasFault, mirrored } from './gas-state.ts';
import { asGiven, type Characteristic, type LawEntry } from './law.ts';
import { expand } from './linear.ts';
import { isAtLimit, linearRelaxation, readTau } from './sources.ts';

const broadwellBasis: Characteristic[] = [
  { speed: -1, left: [0, -1, 1], right: [1 / 2, -1 / 2, 1 / 2] },
  { speed: 0, left: [1, 0, -1], right: [1, 0, 0] },
  { speed: 1, left: [0, 1, 1], right: [1 / 2, 1 / 2, 1 / 2] },
];

export const broadwell: LawEntry = {
  summary: "Broadwell's gas of three velocities, with the key tau",
  problem: 'broadwell-shock',
  build(keys) {
    const tau = readTau(keys, 1e-8);
    const equilibrium = (w: Vector): number => (w[0] * w[0] + w[1] * w[1]) / (2 * w[0]);
    return {
      fields: ['density', 'momentum', 'stress'],
      primitive: asGiven,
      conserved: asGiven,
      flux: (w) => [w[1], w[2], w[1]],
      speeds: () => [-1, 0, 1],
      characteristics: () => broadwellBasis,
      waves: (left, right) => expand(broadwellBasis, left, right),
      reflect: mirrored,
      fault: (w) => gasFault(w[0], 1),
      source: linearRelaxation(2, (w) => w[0] / tau, equilibrium),
      relaxation: {
        tau,
        residual: (w) => [0, 0, w[0] * (w[2] - equilibrium(w))],
        characteristics: () => broadwellBasis,
        relaxesFaces: false,
      },
    };
  },
};

/** For W = (ρ, u, p) with c² = γp/ρ. */
function primitiveBasis([density, u, pressure]: Vector, gamma: number): Characteristic[] {
  const c = Math.sqrt((gamma * pressure) / density);
  const sound = (sign: number): Characteristic => ({
    speed: u + sign * c,
    left: [0, sign * density * c, 1],
    right: [1 / (2 * c * c), sign / (2 * density * c), 1 / 2],
  });
  return [sound(-1), { speed: u, left: [1, 0, -1 / (c * c)], right: [1, 0, 0] }, sound(1)];
}

export const heatBath: LawEntry = {
  summary: 'ideal gas that relaxes to the temperature of a bath in the time tau',
  problem: 'heat-bath-tube',
  build(keys) {
    const gamma = readGamma(keys, 1.4);
    const tau = readTau(keys, 1e-8);
    const bath = keys.number('bath', 1, "T₀, the bath's specific internal energy", { above: 0 });
    const bathPressure = (density: number): number => (gamma - 1) * density * bath;
    return {
      ...eulerLaw({ gamma }),
      source: linearRelaxation(
        2,
        () => 1 / tau,
        (state) => energyAt(state, bath),
      ),
      relaxation: {
        tau,
        residual: (w) => [0, 0, w[2] - bathPressure(w[0])],
        characteristics: (left, right) => primitiveBasis(midpoint(left, right), gamma),
        relaxesFaces: false,
      },
      solve({ jump }) {
        if (!jump || !isAtLimit(tau)) return undefined;
        const [left, right] = [jump.left, jump.right].map(([density, velocity]) => {
          return { density, velocity, pressure: bathPressure(density) };
        });
        return riemannSolution({ gamma: 1 }, left, right, jump.at);
      },
    };
  },
};

/** W = (ρ, u, p, s), with p the pressure along the flow and s that across it. */
function tenMomentBasis(primitive: Vector): Characteristic[] {
  const beta = primitive[3] / (3 * primitive[2]);
  const [slow, entropy, fast] = primitiveBasis(primitive, 3).map(({ speed, left, right }) => ({
    speed,
    left: [...left, 0],
    right: [...right, beta * right[2]],
  }));
  return [
    slow,
    entropy,
    { speed: primitive[1], left: [0, 0, -beta, 1], right: [0, 0, 0, 1] },
    fast,
  ];
}

export const tenMoment: LawEntry = {
  summary: 'gas with two pressures that meet in the time tau',
  problem: 'ten-moment-shock',
  build(keys) {
    const tau = readTau(keys, 1);
    const pressureSum = (w: Vector): number => w[2] - (w[1] * w[1]) / w[0];
    const pressure = (w: Vector): number => pressureSum(w) - 2 * w[3];
    return {
      fields: ['density', 'velocity', 'pressure', 'transversePressure'],
      primitive: (w) => [w[0], w[1] / w[0], pressure(w), w[3]],
      conserved: (w) => [w[0], w[0] * w[1], w[0] * w[1] * w[1] + w[2] + 2 * w[3], w[3]],
      flux(w) {
        const [u, p] = [w[1] / w[0], pressure(w)];
        return [w[1], w[1] * u + p, u * (w[2] + 2 * p), u * w[3]];
      },
      speeds(w) {
        const [u, c] = [w[1] / w[0], Math.sqrt((3 * pressure(w)) / w[0])];
        return [u - c, u, u, u + c];
      },
      reflect: mirrored,
      fault: (w) => gasFault(w[0], pressure(w)),
      source: linearRelaxation(
        3,
        () => 1 / tau,
        (w) => pressureSum(w) / 3,
      ),
      relaxation: {
        tau,
        residual: (w) => [0, 0, (2 * (w[2] - w[3])) / 3, (w[3] - w[2]) / 3],
        characteristics: (left, right) => tenMomentBasis(midpoint(left, right)),
        relaxesFaces: false,
      },
    };
  },
};
