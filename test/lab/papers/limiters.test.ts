import { _, above, below, clean, near, testPaper } from './expect-paper.ts';

testPaper('abdalla', 0.05, {
  shapes: {
    rows: {
      box: [7.89e-3, _, clean],
      'box, printed': [_, 1.6],
      packet: [4.54e-2, 0.881],
      'packet, minmod': [0.245, 0.589],
      Burgers: [3.77e-2, _, clean],
      'Burgers, no entropy fix': [0.41],
      Lax: [8.79e-2, 1.3045],
    },
    claims: [false, false],
  },
});

testPaper('jeng-payne', 0.05, {
  advection: {
    rows: {
      'box, t = 20': [3.51e-2, 9.9e-2, below(1e-10), below(1e-10)],
      'ellipse, t = 2': [2.9e-2, 1.64e-2, 2.88e-2, 1.63e-2],
      'mixed, t = 2': [0.105, 0.101, 8.05e-2, 4.87e-2],
      'mixed, t = 20': [0.2, 0.209, 8.32e-2, 0.102],
      'sine, t = 20': [4.31e-2, 1e-3, 9.28e-2, 1e-3],
    },
    claims: [true],
  },
  corrector: { rows: { corrector: [6.973e-5, 8.72e-6, 1.09e-6, near(3, 0.01)] } },
  burgers: { rows: { repaired: [1.565e-2, near(0.956, 1e-3), clean] }, claims: [false] },
  sod: { rows: { superbee: [2.87e-3, 0.886], basic: [_, 1.33], adaptive: [3e-3, 0.903] } },
});

const ratios = (...values) => values.map((value) => near(value, 0.1));

testPaper('dubey-extrema', 0.05, {
  rates: {
    rows: {
      minmod: [...ratios(1.88, 2.22, 2.45), 4.15e-4, 2.41e-3],
      'hybrid minmod': [...ratios(1.82, 2.19, 2.52), 3.92e-4, 1.95e-3],
      superbee: [...ratios(1.99, 2.32, 2.71), 3.09e-4, 1.98e-3],
      'hybrid superbee': [...ratios(2.06, 2.53, 2.61), 2.41e-4, 1.3e-3],
      'minmod, sin⁴': [_, _, _, _, 3.9e-3],
      'hybrid minmod, sin⁴': [...ratios(1.81, 2.23, 2.53), _, 3.02e-3],
    },
    claims: [true, false],
  },
  shapes: {
    rows: {
      minmod: [near(0.909, 0.005), 0.106, clean],
      hybrid: [near(0.934, 0.005), 0.096, clean, near(0, 0.1), 1.62e-4],
    },
    claims: [true, false],
  },
  conservation: { rows: { guarded: [0.13], unguarded: [-5.8] } },
});

testPaper('dubey-ftcs', 0.05, {
  errors: {
    rows: {
      40: [2.33e-2, 6.1e-2, 6.22e-3, 3.19e-2],
      80: [1.23e-2, 3.93e-2, 2.66e-3, 1.6e-2],
      160: [6.25e-3, 2.35e-2, 1.24e-3, 7.23e-3],
      320: [3.17e-3, 1.27e-2, 9.05e-4, 3.21e-3],
    },
    claims: [false],
  },
  ringing: {
    rows: {
      ftcs: [1.715],
      swapped: [1.179],
      hybrid: [near(1, 1e-12)],
      'sine, ftcs, CFL 0.05': [near(1.025, 1e-3)],
      'sine, ftcs, CFL 0.25': [near(1.131, 1e-3)],
      // The sine itself grows to 1.279. The rest is round-off, amplified 3e15-fold.
      'sine, ftcs, CFL 0.5': [above(1.27)],
    },
    claims: [true],
  },
  shock: { rows: { guarded: [near(0.9, 0.005)], unguarded: [near(0.74, 0.005)] } },
  problems: {
    rows: {
      'Burgers box': [2.66e-2, 1.34e-2],
      'f = sin u': [0.306, 0.297],
      Sod: [0.305, 0.156, above(0.305), near(0.4, 0.08)],
      Lax: [0.093, 0.055, above(0.093), -1.1],
    },
  },
});
