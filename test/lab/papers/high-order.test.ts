import { _, above, below, clean, near, testPaper } from './expect-paper.ts';

const errors = (coarse, fine, order) => [_, coarse, fine, fine, near(order, 0.05)];

testPaper('shi', 0.02, {
  stability: {
    rows: { '(3,0)': [1, 2], '(4,0)': [1, 3], '(3,2)': [0, 1], '(4,3)': [0, 1] },
    claims: [true],
  },
  order: {
    rows: {
      '(1,1)': errors(5.906e-3, 1.479e-3, 2),
      '(2,0)': errors(3.945e-3, 9.868e-4, 2),
      '(2,1)': errors(2.785e-4, 3.487e-5, 3),
      '(3,0)': errors(2.168e-4, 2.712e-5, 3),
      '(2,2)': errors(2.446e-5, 1.533e-6, 4),
      '(3,1)': errors(1.764e-5, 1.107e-6, 4),
      '(4,0)': errors(1.631e-5, 1.022e-6, 4),
      '(3,2)': errors(1.409e-6, 4.414e-8, 5),
      '(4,3)': errors(7.532e-9, 5.91e-11, 7),
      '(2,1) printed': [_, _, _, 3.7e-2],
    },
    claims: [false],
  },
  square: {
    rows: {
      '(1,1)': [near(1.1744, 1e-3)],
      '(2,1)': [near(1.0618, 1e-3)],
      '(2,2)': [near(1.1271, 1e-3)],
      '(2,1) limited': [below(1 + 1e-12), above(-1e-12), 0.02149, clean],
    },
  },
  system: { rows: { '(2,1)': [3.378e-4, 4.227e-5], '(2,2)': [2.181e-6, 9.905e-8] } },
});

testPaper('pan-lee', 0.02, {
  order: {
    rows: {
      fno3: [1.02e-2, 1.286e-3, 2.357e-4, 4.856e-5, 3.974e-4, above(2.9), 2.3, 1.6],
      tvd3: [2.478e-2, 5.43e-3, 1.2e-3, 2.396e-4, 2.717e-3],
      uno2: [3.352e-2, 8.279e-3, 2.059e-3, 5.141e-4, 8.079e-4, 2, 2, 2],
      unlimited: [_, _, 1.613e-4, _, _, _, 3],
    },
    claims: [true, false],
  },
  shapes: {
    rows: {
      fno3: [0.1088, 0.0329, below(1e-6)],
      tvd3: [0.1304, 0.0329, below(1e-6)],
      uno2: [0.127, 0.0455, below(1e-6)],
    },
  },
  tube: { rows: { fno3: [0.0191, [1.849, 1.86]], tvd3: [0.0191], uno2: [0.0241] } },
});
