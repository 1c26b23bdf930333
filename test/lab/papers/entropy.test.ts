import { _, above, below, clean, cleanImplicit, near, testPaper } from './expect-paper.ts';

const tvd = [_, clean, clean];
const allClean = [cleanImplicit, cleanImplicit, cleanImplicit];

testPaper('osher-tadmor', 0.02, {
  burgers: {
    rows: {
      'first order': [3.277e-2, 2.777e-2, 4.14e-3, 2.087e-3, ...tvd, clean],
      convex: [1.423e-2, 1.355e-2, 2.7e-4, 7.204e-5, ...tvd, clean],
      general: [1.423e-2, 1.369e-2, 2.712e-4, 7.238e-5, ...tvd, clean],
      plain: [2.04e-2, 1.639e-2, 2.734e-4, 7.286e-5, ...tvd, 7.07e-3],
      'plain, Roe': [0.5, 1.582e-1, 2.735e-4, 7.288e-5, ...tvd, 2 / 9],
    },
    claims: [true, true],
  },
  random: { rows: { convex: [clean, clean], general: [clean, clean] } },
  limits: {
    rows: {
      'recipe A': [1.355e-2],
      'recipe A, Lax–Friedrichs, CFL 1': [5.168e-2, clean],
      'recipe B, CFL 1': [_, clean],
      'recipe B, CFL 1.1': [_, 6.6e-3],
    },
  },
});

const gap = (value) => near(value, 1e-9);

testPaper('yang', 0.02, {
  conditions: {
    rows: {
      minmod: [gap(0.712), gap(1), above(2 / 3), clean],
      hybrid: [gap(0.712), gap(1), above(2 / 3), clean],
      'b = 1': [gap(0.792), _, _, clean],
      'b = 2': [gap(0.78), _, _, clean],
      superbee: [gap(0.576)],
      Roe: [_, gap(0)],
      'Lax–Wendroff': [_, _, _, above(0.01)],
    },
    claims: [true, true],
  },
  burgers: {
    rows: {
      minmod: [8.584e-3, 8.746e-3, 1.065e-4, 2.796e-5, ...tvd],
      hybrid: [8.584e-3, 8.22e-3, 7.983e-5, 1.985e-5, ...tvd],
      'b = 1': [1.096e-2, 1.054e-2, 1.51e-4, 3.934e-5, ...tvd],
      'b = 2': [1.017e-2, 9.742e-3, 2.077e-4, 5.328e-5, ...tvd],
    },
  },
  warnings: { rows: { 'face production, b = 1': [1.13e-3], 'L1 with Roe': [0.5] } },
});

testPaper('jiang', 0.02, {
  burgers: {
    rows: {
      printed: [1.81e-2, 1.524e-2, 1.217e-3, 6.045e-4, 1.01, clean, clean],
      repaired: [_, _, _, _, 1.94],
    },
    claims: [false],
  },
  checks: {
    rows: {
      'fan L1, N = 400': [1.036e-2],
      'fan L1, N = 800': [5.885e-3],
      'box TV growth, CFL 1': [clean],
      'fan L1 with Roe': [0.5],
      'TV growth, RK2 not SSP': [6.7e-2],
      'overshoot, RK2 not SSP': [0.11],
    },
    claims: [true],
  },
});

testPaper('wu-wu', 0.02, {
  trapezoidal: {
    rows: {
      Godunov: [_, 3.246e-2, _, _, _, ...allClean],
      'Osher MUSCL': [_, 9.489e-3, 3.953e-4, 1.086e-4, _, ...allClean],
      'Osher–Chakravarthy': [_, 1.266e-2, 5.451e-4, 1.46e-4, _, ...allClean],
    },
    claims: [true],
  },
  midpoint: {
    rows: {
      Godunov: [3.233e-2, ...allClean],
      'Osher MUSCL': [9.867e-3, ...allClean],
      'Osher–Chakravarthy': [1.215e-2, ...allClean],
    },
  },
  limits: {
    rows: {
      Roe: [1 / 12],
      'entropy without its λ² term': [1.39e-2],
      'Osher MUSCL, CFL 4/3': [cleanImplicit, cleanImplicit],
      'Osher MUSCL, CFL 2': [cleanImplicit, 5.1e-2],
      'Osher MUSCL, CFL 4': [cleanImplicit],
    },
  },
});

testPaper('tang-wu', 0.02, {
  condition: { rows: { 'θ 0.5, CFL 2.5': [5.3e-2], 'θ 0.5, CFL 5': [1.24, 0.7] }, claims: [true] },
  viscosity: {
    rows: { 'q = 1': [cleanImplicit, 0.1236], Roe: [5, 0.5], 'Rusanov, random data': [clean] },
  },
});

testPaper('tang', 0.02, {
  fan: {
    rows: {
      'lax-wendroff': [0.5, 6.521e-3, 6.521e-3, 1.239e-2, 9.838e-5, 2.463e-5],
      maccormack: [0.5, 6.506e-3, 6.506e-3, 1.239e-2, 1.005e-4, 2.516e-5],
      richtmyer: [7.989e-3, 1.093e-2, 1.093e-2, 1.528e-2, 8.404e-5, 2.104e-5],
    },
    claims: [true, false],
  },
  richtmyer: {
    rows: {
      'growth, C = 0': [near(1.02025, 1e-12)],
      'growth, C = 0.4': [near(0.62025, 1e-12)],
      'least C at CFL 0.2': [near(0.2895, 1e-4)],
      'greatest C': [near(0.4755, 1e-4)],
      'greatest CFL': [[0.2, 0.204]],
    },
  },
  energy: {
    rows: {
      'lax-wendroff': [below(0), _, _, 0.087],
      maccormack: [below(0), _, _, 0.079],
      richtmyer: [below(0), _, _, 0.112],
    },
    claims: [true],
  },
});
