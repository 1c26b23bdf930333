import { _, above, below, clean, near, testPaper } from './expect-paper.ts';

const [first, second] = [[near(1, 0.15)], [near(1.9, 0.15)]];

testPaper('chalabi', 0, {
  bounds: { claims: [true] },
  shock: { rows: { 'semi-implicit': [near(Math.exp(-1), 0.002), near(0.31606, 0.01)] } },
  order: {
    rows: {
      'semi-implicit': first,
      implicit: first,
      muscl: first,
      predictor: first,
      jin: second,
      'predictor, repaired': second,
    },
    claims: [false],
  },
});

const heat = (order, amplitude) => [
  above(order - 0.1),
  amplitude && near(amplitude, 1e-5),
  below(2e-4),
];
const range = (low, high, by) => [near(low, by), near(high, by)];
const moments = (cells) => [below(0.01), near(cells, 3), below(4), below(2)];

testPaper('arora', 0.05, {
  heat: {
    rows: {
      pi: heat(2, 0.367266),
      'pi-mu': heat(2, 0.006679),
      ops: heat(2, 0.006679),
      cb: heat(2, _),
      topt: heat(2, 0.006043),
      opt: heat(4, 0.368098),
      pcs: heat(3, 0.367561),
    },
    claims: [true],
  },
  order: { rows: { printed: [1, 0.8, 2.2], repaired: [2.6, 1.9, 2.2] }, claims: [false] },
  waves: {
    rows: {
      'linear, 160 cells': [_, _, near(0.821521, 5e-4)],
      'linear, 16 cells': [_, _, near(0.8183, 0.005)],
      'weak, 200 cells': range(1.409, 2.912, 0.01),
      'weak, 20 cells': range(1.412, 2.882, 0.01),
      steepening: range(0.817, 1.186, 0.005),
    },
  },
  shock: {
    rows: {
      'τ = 1e-10, CFL 0.03': [2.04, near(0.5, 0.005)],
      'τ = 1e-10, CFL 0.5': [11],
      'τ = 0.01': [clean, near(0.499, 5e-4)],
      'pi, τ = 1e-4, 200 cells': ['survives'],
      'pi, τ = 1e-4, 100 cells': ['fails'],
      'pi, weak wave, τ = 0.0001': ['survives'],
      'pi, weak wave, τ = 0.00003': ['fails'],
      'pi-mu, weak wave, τ = 1e-6': ['survives'],
    },
  },
  viscous: {
    rows: {
      advection: [0.17, 0.02, 0.0022],
      Burgers: [0.13, 0.02, below(0.01)],
      'overshoot in %, ε = 1e-4': [[6, 7]],
    },
    claims: [false],
  },
  gases: {
    rows: {
      'Broadwell shock at': [near(0.6302, 0.01)],
      'Broadwell plateau density': [near(0.52496, 0.002)],
      'Broadwell plateau momentum': [near(0.27653, 0.002)],
      'Broadwell departure from equilibrium': [2e-7],
      'bath ρ*': [near(0.442534, 1e-3)],
      'bath u*': [near(0.515602, 1e-3)],
      'bath mean error': [below(2.5e-3)],
      'bath cells in the shock': [1],
      'bath T − T₀': [below(1e-5)],
    },
  },
  moments: {
    rows: { 'Mach 1.1': moments(20), 'Mach 1.35': moments(10), 'Mach 2': moments(14) },
    claims: [false],
  },
});
