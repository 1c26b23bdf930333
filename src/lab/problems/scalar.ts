/** Data for scalar laws. Unless a preset says otherwise they are periodic on [−1, 1]. */
import { type ProblemEntry, problemFrom, riemann } from './problem.ts';

const { PI, abs, exp, sin, sqrt } = Math;

const profile = (summary: string, initial: (x: number) => number): ProblemEntry => ({
  summary,
  law: 'advection',
  n: 100,
  time: 2,
  build: () => ({ initial }),
});

export const sine: ProblemEntry = {
  summary: 'mean + amplitude · sin(π (wavenumber · x + phase)) ^ power',
  law: 'advection',
  n: 100,
  time: 2,
  build({ keys, law }) {
    const mean = keys.number('mean', 0, 'added to the sine');
    const amplitude = keys.number('amplitude', 1, 'of the sine');
    const wavenumber = keys.number('wavenumber', 1, 'in units of π');
    const phase = keys.number('phase', 0, 'in units of π');
    const power = keys.number('power', 1, 'of the sine', { whole: true, min: 1 });
    const steepens = law.scalar && law.scalar.speed(0) !== law.scalar.speed(1);
    return {
      initial: (x) => mean + amplitude * sin(PI * (wavenumber * x + phase)) ** power,
      // Before Burgers' equation breaks it, so that an order can be measured.
      time: steepens ? 0.15 : undefined,
    };
  },
};

const square: ProblemEntry = {
  summary: 'a square wave, with the keys inside, outside and edges',
  law: 'advection',
  n: 100,
  time: 2,
  build({ keys }) {
    const inside = keys.number('inside', 1, 'the value between the edges');
    const outside = keys.number('outside', 0, 'the value elsewhere');
    const [from, to] = keys.interval('edges', [-0.5, 0.5], 'where the square begins and ends');
    return { initial: (x) => (x > from && x < to ? inside : outside) };
  },
};

function hartenOsher(x: number): number {
  if (x <= -1 / 3) return -x * sin(1.5 * PI * x * x);
  return x < 1 / 3 ? abs(sin(2 * PI * x)) : 2 * x - 1 - sin(3 * PI * x) / 6;
}

const timestep = 'equal';

export const scalarProblems: Record<string, ProblemEntry> = {
  sine,
  square,
  riemann,
  ellipse: profile('half an ellipse', (x) => sqrt(Math.max(0, 1 - (x / 0.3) ** 2))),
  'harten-osher': profile('jumps, kinks and smooth extrema in one profile', hartenOsher),
  'wave-packet': problemFrom(
    profile('four short waves, carried a long way', (x) =>
      x > 1 && x < 2 ? sin(8 * PI * (x - 1)) : 0,
    ),
    { n: 1200, time: 9, preset: { domain: [0, 12] } },
  ),
  bump: problemFrom(
    profile('exp(−1/(1 − x²)), smooth with compact support', (x) =>
      abs(x) < 1 ? exp(-1 / (1 - x * x)) : 0,
    ),
    { time: 1, preset: { domain: [-2, 4] } },
  ),
  gaussian: problemFrom(
    profile('exp(−x²)/4, which breaks at t = 4.66', (x) => exp(-x * x) / 4),
    { law: 'burgers', time: 1, preset: { domain: [-3, 3] } },
  ),
  'burgers-sine': problemFrom(sine, {
    summary: '1/2 + sin πx, before it breaks',
    law: 'burgers',
    n: 200,
    preset: { mean: 0.5, timestep },
  }),
  fan: problemFrom(riemann, {
    summary: '−1 | 1: a rarefaction through the sonic point',
    preset: { left: -1, right: 1, timestep },
  }),
  box: problemFrom(square, {
    summary: '1 inside −1/2: a sonic rarefaction and a shock',
    law: 'burgers',
    n: 200,
    time: 0.6,
    preset: { outside: -0.5, timestep },
  }),
  cubic: problemFrom(riemann, {
    summary: '1 | −1: a shock attached to a fan',
    law: 'cubic',
    preset: { left: 1, right: -1, timestep },
  }),
  'sine-flux-jump': problemFrom(riemann, {
    summary: 'π/4 | 15π/4: two shocks and two fans',
    law: 'sine-flux',
    n: 100,
    time: 1,
    preset: { left: PI / 4, right: (15 * PI) / 4 },
  }),
  'decaying-step': problemFrom(riemann, {
    summary: '1 | 0 with the source −u: the shock slows as the plateau sinks',
    time: 1,
    preset: { source: 'linear' },
  }),
  'decaying-sine': problemFrom(sine, {
    summary: '1/2 + sin(2πx)/10 with the source −u',
    law: 'burgers',
    preset: { source: 'linear', domain: [0, 1], mean: 0.5, amplitude: 0.1, wavenumber: 2 },
  }),
};
