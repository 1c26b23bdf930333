/** The papers' experiments that take seconds each. The rest are in test/lab/papers/. */
import { _, below, clean, near, testPaper } from '../lab/papers/expect-paper.ts';

const [first, second] = [[near(1, 0.15)], [near(1.9, 0.15)]];
const range = (low, high, by) => [near(low, by), near(high, by)];
const moments = (cells) => [below(0.01), near(cells, 3), below(4), below(2)];
const nose = (pitot, standOff, decades) => [
  near(pitot, 0.01 * pitot),
  near(standOff, 0.01),
  near(decades, 0.2),
];

testPaper('pan-lee', 0.02, {
  blast: {
    rows: {
      fno3: [5.03, 3.66, 5.06, 0.867, near(0, 1e-13)],
      tvd3: [4.95, _, 4.9],
      uno2: [4.99, _, 4.97],
    },
    claims: [false],
  },
});

testPaper('abdalla', 0.05, {
  order: {
    rows: {
      composite: [1.182e-2, 2.96e-3, 7.401e-4, 1.851e-4, 2],
      repaired: [7.569e-4, 1.521e-4, 3.078e-5, 5.676e-6, 2.35],
      'repaired, unlimited': [6.973e-5, 8.72e-6, 1.09e-6, 1.363e-7, 3],
      'printed, unlimited': [_, _, _, _, near(1, 0.1)],
    },
    claims: [false, false],
  },
});

testPaper('jeng-payne', 0.05, {
  diamond: { rows: { superbee: [0.376], adaptive: [0.088] } },
});

testPaper('jaisson-de-vuyst', 0.05, {
  order: {
    published: 0.05,
    rows: {
      'sine, Roe': [9.21e-3],
      'sine, Lax–Wendroff': [1.45e-4],
      'sine, hybrid': [3.11e-4],
      'fan, Roe': [1.58e-2],
      'fan, hybrid': [2.34e-3],
    },
  },
});

testPaper('yang', 0.02, {
  cubic: { rows: { minmod: [3.6e-3, 1.89e-3], MC: [1.67e-2, 1.46e-2, -0.65] } },
});

testPaper('wu-wu', 0.02, {
  faces: {
    rows: {
      'Osher MUSCL': [clean, clean, -0.0422],
      'Osher–Chakravarthy': [clean, clean],
      'minmod MUSCL': [_, _, 1 / 24],
    },
  },
});

testPaper('tang-wu', 0.02, {
  convergence: {
    rows: {
      'θ 0.5, CFL 2': [3.845e-2, 2.295e-2, 1.345e-2],
      'θ 1, CFL 10': [6.319e-2, 3.85e-2, 2.282e-2],
    },
  },
});

testPaper('chalabi', 0, {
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

testPaper('arora', 0.05, {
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
  moments: {
    rows: { 'Mach 1.1': moments(20), 'Mach 1.35': moments(10), 'Mach 2': moments(14) },
    claims: [false],
  },
});

testPaper('roberts', 0.15, {
  variations: {
    rows: {
      'isothermal, Roe': [1.9],
      'isothermal, Osher P': [0.56],
      'isothermal, Osher O': [0.084],
      'Roe, CFL 0.3': [0.59],
      'Roe, minmod': [1.44],
      'Mach 1.2, Roe': [0.043],
      'Mach 1.2, Osher O': [0.012],
    },
  },
});

testPaper('johnsen', 0.15, {
  weno: {
    rows: {
      'option 1': [13.5],
      'option 2': [below(2), 4.6],
      'option 3': ['fails'],
      'option 4': [2, below(2)],
    },
    claims: [true],
  },
});

testPaper('lin', 0.15, {
  switch: { rows: { 'Osher O': [0.24, 0.11], Lin: [0.36, 0.18], Roe: [1.44, 1.43] } },
  cells: {
    rows: {
      'SR 0.035': [4, 1.1],
      'SR -0.035': [1.3, 3.3],
      'SR 0.28': [8.4, 2],
      'SR -0.28': [4.3, 4.5],
    },
  },
  patch: {
    tolerance: 0.02,
    rows: { 'fine on top': [6.21], 'coarse on top': [5.8] },
    claims: [true],
  },
  cylinder: {
    rows: {
      'Mach 2': nose(5.64, 1.33, 8.8),
      'Mach 5': nose(32.65, 0.477, 8.1),
      'Mach 20': nose(515.5, 0.376, 5.4),
      'Mach 5, two zones': [_, _, near(8.1, 0.2)],
    },
    claims: [true],
  },
});

testPaper('van-leer', 0.05, {
  'wall-meshes': { rows: { 'Lagrangian I': [238.6], 'Eulerian 0': [216, _, 0.277] } },
});
