import { _, above, below, near, testPaper } from './expect-paper.ts';

testPaper('chalabi', 0, {
  bounds: { claims: [true] },
  shock: { rows: { 'semi-implicit': [near(Math.exp(-1), 0.002), near(0.31606, 0.01)] } },
});

const heat = (order, amplitude) => [
  above(order - 0.1),
  amplitude && near(amplitude, 1e-5),
  below(2e-4),
];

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
});
