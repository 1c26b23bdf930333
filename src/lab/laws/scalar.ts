/** The scalar laws, u_t + f(u)_x = q(u). */
import { InputError } from '../../core/errors.ts';
import type { Keys } from '../keys.ts';
import { span } from '../numerics.ts';
import { asGiven, type Law, type LawEntry } from './law.ts';
import { jumpSpeed, type ScalarFlux } from './scalar-flux.ts';
import { scalarSolution } from './scalar-solution.ts';
import { cubicDecay, linearRelaxation } from './sources.ts';

/** `degree` is that of a flux f ∝ uⁿ, whose solution under linear decay is known. */
function scalarLaw(scalar: ScalarFlux, keys: Keys, degree?: number): Omit<Law, 'name'> {
  const kind = keys.word('source', ['none', 'linear', 'cubic'], 'q = 0, −Ku or −Ku³');
  const rate = kind === 'none' ? 0 : keys.number('rate', 1, 'K in the source', { above: 0 });
  const sources = {
    none: undefined,
    linear: linearRelaxation(
      0,
      () => rate,
      () => 0,
    ),
    cubic: cubicDecay(rate),
  };
  const unit = [1];
  return {
    fields: ['u'],
    scalar,
    source: sources[kind],
    primitive: asGiven,
    conserved: asGiven,
    flux: ([u]) => [scalar.f(u)],
    speeds: ([u]) => [scalar.speed(u)],
    jacobian: ([u]) => [[scalar.speed(u)]],
    characteristics: ([u]) => [{ speed: scalar.speed(u), left: unit, right: unit }],
    waves: ([l], [r]) => [{ speed: jumpSpeed(scalar, l, r), strength: r - l, direction: unit }],
    solve(data) {
      const free = scalarSolution(scalar, data);
      if (!free) return undefined;
      if (kind === 'none') return (x, time) => [free(x, time)];
      // At constant speed each value decays as it rides along.
      if (degree === 1) return (x, time) => sources[kind].evolve([free(x, time)], time);
      if (kind === 'cubic' || degree === undefined) return undefined;
      // u e^{Kt} obeys the free law on a clock that slows as the speeds decay.
      const slowing = (degree - 1) * rate;
      return (x, time) => [
        Math.exp(-rate * time) * free(x, -Math.expm1(-slowing * time) / slowing),
      ];
    },
  };
}

export const linearFlux = (a: number): ScalarFlux => ({
  f: (u) => a * u,
  speed: () => a,
  curvature: () => 0,
  antiderivative: (u) => (a * u * u) / 2,
});

export const burgers: ScalarFlux = {
  f: (u) => (u * u) / 2,
  speed: (u) => u,
  curvature: () => 1,
  antiderivative: (u) => (u * u * u) / 6,
};

const traffic: ScalarFlux = {
  f: (u) => u * (1 - u),
  speed: (u) => 1 - 2 * u,
  curvature: () => -2,
  antiderivative: (u) => u * u * (1 / 2 - u / 3),
};

const exponential: ScalarFlux = {
  f: (u) => Math.exp(u) - u,
  speed: Math.expm1,
  curvature: Math.exp,
  antiderivative: (u) => Math.exp(u) - (u * u) / 2,
};

const cubic: ScalarFlux = {
  f: (u) => (u * u * u) / 3,
  speed: (u) => u * u,
  curvature: (u) => 2 * u,
  antiderivative: (u) => (u * u * u * u) / 12,
  turningPoints: (low, high) => (low < 0 && high > 0 ? [0] : []),
};

const quarterTurn = Math.PI / 2;

const sine: ScalarFlux = {
  f: Math.sin,
  speed: Math.cos,
  curvature: (u) => -Math.sin(u),
  antiderivative: (u) => -Math.cos(u),
  turningPoints(low, high) {
    if (high - low > 1e4)
      throw new InputError('For f = sin u, keep the data within a range of 10,000.');
    const turns = span(Math.floor(low / quarterTurn) + 1, Math.ceil(high / quarterTurn) - 1);
    return turns.map((k) => k * quarterTurn);
  },
};

export const scalarLaws: Record<string, LawEntry> = {
  advection: {
    summary: 'f = a u, with a the key speed',
    problem: 'sine',
    build: (keys) => scalarLaw(linearFlux(keys.number('speed', 1, 'a in f = a u')), keys, 1),
  },
  burgers: { summary: 'f = u²/2', problem: 'box', build: (keys) => scalarLaw(burgers, keys, 2) },
  traffic: {
    summary: 'f = u (1 − u), concave',
    problem: 'square',
    build: (keys) => scalarLaw(traffic, keys),
  },
  exponential: {
    summary: 'f = exp(u) − u, convex',
    problem: 'box',
    build: (keys) => scalarLaw(exponential, keys),
  },
  cubic: {
    summary: 'f = u³/3, not convex',
    problem: 'cubic',
    build: (keys) => scalarLaw(cubic, keys, 3),
  },
  'sine-flux': {
    summary: 'f = sin u, not convex',
    problem: 'sine-flux-jump',
    build: (keys) => scalarLaw(sine, keys),
  },
};
