import { _, above, below, clean, near, testPaper } from './expect-paper.ts';

testPaper('harten', 0.05, {
  fronts: { published: 0.002, claims: [false, false] },
  spreading: { rows: { compressed: [1, 1], plain: [16, 36] } },
  fan: { rows: { 'no pass': [2.94e-2], 'no switch': [5.5e-2], switch: [2.94e-2] } },
  unsplit: {
    rows: {
      'α = 0.25': [near(5.77, 0.01), 6],
      'α = 0.5': [near(4.5, 0.01), 4],
      'α = 1': [near(3.62, 0.01), 4],
      'α → ∞': [1.9],
    },
    claims: [false],
  },
});

testPaper('lagoutiere', 0.05, {
  burgers: {
    rows: {
      upwind: [4.27e-2, 1.44e-2, 2.01e-2, near(10, 2), clean],
      naive: [5e-2, 5e-2, 0.409, _, clean, above(0.01)],
      entropic: [1.2e-2, 3.09e-3, 4.2e-3, 3, clean, clean, below(0)],
      relaxed: [6.99e-3, 1.84e-3, 2.69e-3, below(1), clean, _, above(0)],
    },
    claims: [true, true, true],
  },
  contact: { rows: { naive: [below(1e-11)] } },
});

testPaper('jaisson-de-vuyst', 0.05, {
  sod: { rows: { Roe: [1.15e-2], hybrid: [2.54e-3, near(0.877, 1e-3)] } },
  sonic: {
    rows: {
      Roe: [7.9e-2],
      'no fix': [_, 0.36],
      'printed fix': [_, above(0.36)],
      'repaired fix': [2.6e-2, 0.12],
    },
    claims: [false],
  },
  contact: { rows: { 't = 1': [9.21e-3, 6, clean], 't = 10': [9.21e-3, 6, clean] } },
});
