/** u_t + v_x = 0, v_t + p(u)_x = −(v − g(u))/τ, which tends to u_t + g(u)_x = 0 as τ → 0. */
import type { Keys } from '../keys.ts';
import { erf, scaledBessel } from '../special-functions.ts';
import { asGiven, type Characteristic, type Law, type LawEntry } from './law.ts';
import { expand } from './linear.ts';
import type { ScalarFlux } from './scalar-flux.ts';
import { scalarSolution } from './scalar-solution.ts';
import { burgers, linearFlux } from './scalar.ts';
import { isAtLimit, linearRelaxation, readTau } from './sources.ts';

interface System {
  p(u: number): number;
  /** p′, the square of the frozen speed. It must exceed g′². */
  stiffness(u: number): number;
  g(u: number): number;
}

const basisWith = (a: number): Characteristic[] =>
  [-a, a].map((speed) => ({ speed, left: [speed, 1], right: [1 / (2 * speed), 1 / 2] }));

function twoByTwo({ p, stiffness, g }: System, tau: number): Omit<Law, 'name'> {
  const frozen = (u: number): number => Math.sqrt(stiffness(u));
  const between = (l: number, r: number): Characteristic[] =>
    basisWith((frozen(l) + frozen(r)) / 2);
  return {
    fields: ['u', 'v'],
    primitive: asGiven,
    conserved: asGiven,
    complete: (u) => [u, g(u)],
    flux: (w) => [w[1], p(w[0])],
    speeds: (w) => [-frozen(w[0]), frozen(w[0])],
    jacobian: ([u]) => [
      [0, 1],
      [stiffness(u), 0],
    ],
    characteristics: ([u]) => basisWith(frozen(u)),
    waves: (left, right) => expand(between(left[0], right[0]), left, right),
    fault: (w) => (stiffness(w[0]) > 0 ? undefined : 'a u at which the system is not hyperbolic'),
    source: linearRelaxation(
      1,
      () => 1 / tau,
      (w) => g(w[0]),
    ),
    relaxation: {
      tau,
      residual: (w) => [0, w[1] - g(w[0])],
      characteristics: (left, right) => between(left[0], right[0]),
      relaxesFaces: true,
    },
  };
}

const readSpeed = (keys: Keys, fallback: number): number =>
  keys.number('speed', fallback, 'c in g = c u');

export const relaxation: LawEntry = {
  summary: '2 × 2 relaxation, with the keys system and tau',
  problem: 'relaxation-shock',
  build(keys) {
    const system = keys.word(
      'system',
      ['burgers', 'linear', 'weak'],
      'p, g = u + u²/2, u²/2; or u, c u; or −1/u², (u − 2)²/100',
    );
    const tau = readTau(keys, 0.01);
    if (system === 'weak') {
      const g = (u: number): number => (u - 2) ** 2 / 100;
      return twoByTwo({ p: (u) => -1 / (u * u), stiffness: (u) => 2 / (u * u * u), g }, tau);
    }
    const limit = system === 'linear' ? linearFlux(readSpeed(keys, 0.5)) : burgers;
    const bend = Number(system === 'burgers');
    const p = (u: number): number => u + (bend * u * u) / 2;
    return {
      ...twoByTwo({ p, stiffness: (u) => 1 + bend * u, g: limit.f }, tau),
      solve(data) {
        const u = isAtLimit(tau) ? scalarSolution(limit, data) : undefined;
        return u && ((x, time) => [u(x, time), limit.f(u(x, time))]);
      },
    };
  },
};

export const hyperbolicHeat: LawEntry = {
  summary: 'θ_t + q_x = 0, τ q_t + θ_x = −q: heat at a finite speed',
  problem: 'heat-step',
  build(keys) {
    const tau = readTau(keys, 1);
    const law = twoByTwo({ p: (theta) => theta / tau, stiffness: () => 1 / tau, g: () => 0 }, tau);
    return { ...law, fields: ['temperature', 'heatFlux'] };
  },
};

/** The exact q after a jump in θ at x = 0, from rest. */
export function heatFluxOfJump(jump: number, tau: number, x: number, time: number): number {
  const interval = time * time - tau * x * x;
  if (interval <= 0) return 0;
  const z = Math.sqrt(interval) / (2 * tau);
  return (jump / (2 * Math.sqrt(tau))) * Math.exp(z - time / (2 * tau)) * scaledBessel(z);
}

export const readDiffusivity = (keys: Keys): number =>
  keys.number('diffusivity', 0.1, 'ε in u_t + g_x = ε u_xx', { above: 0 });

export const viscous: LawEntry = {
  summary: 'u_t + g(u)_x = ε u_xx, as a relaxation system',
  problem: 'viscous-front',
  build(keys) {
    const isLinear = keys.word('inviscid', ['advection', 'burgers'], 'g') === 'advection';
    const g: ScalarFlux = isLinear ? linearFlux(readSpeed(keys, 1)) : burgers;
    const epsilon = readDiffusivity(keys);
    const phi = keys.number('phi', 0.01, 'τ = φ ε / max g′²', { above: 0 });
    const top = isLinear
      ? Math.abs(g.speed(0)) || 1
      : keys.number('top-speed', 2, 'max |g′| of the data', { above: 0 });
    const tau = (phi * epsilon) / top ** 2;
    // p = εu/τ + ∫ g′² du makes the diffusion τ (p′ − g′²) equal to ε.
    const integral = (u: number): number => (u * g.speed(u) ** 2) / (isLinear ? 1 : 3);
    const system = {
      p: (u: number) => (epsilon * u) / tau + integral(u),
      stiffness: (u: number) => epsilon / tau + g.speed(u) ** 2,
      g: g.f,
    };
    return {
      ...twoByTwo(system, tau),
      complete: (u, slope) => [u, g.f(u) - epsilon * slope],
      solve({ jump }) {
        if (!jump || !isLinear) return undefined;
        const [[left], [right]] = [jump.left, jump.right];
        return (x, time) => {
          const front = erf((x - jump.at - g.speed(0) * time) / (2 * Math.sqrt(epsilon * time)));
          return [(left + right) / 2 - ((left - right) / 2) * front];
        };
      },
    };
  },
};
