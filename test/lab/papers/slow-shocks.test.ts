import { below, clean, near, testPaper } from './expect-paper.ts';

testPaper('roberts', 0.15, {
  noise: {
    tolerance: 0.01,
    rows: {
      Roe: [0.767, 0.978, 1.31],
      Godunov: [0.769, 1, 1.33],
      'Osher O': [0.079, 0.116, 0.135],
      'Osher P': [0.172, 0.575, 'fails'],
    },
    claims: [true, true],
  },
  wavelengths: {
    rows: { entropy: [near(10, 1.5)], sound: [near(30, 1.5)], isothermal: [[16, 17]] },
  },
  scalar: { rows: { Godunov: [clean, 1], 'Engquist–Osher': [clean, 2] } },
});

testPaper('johnsen', 0.15, {
  floor: {
    rows: {
      Roe: [near(16.6, 0.1), near(100, 1), 1.1],
      HLL: [near(16.5, 0.1)],
      // No ringing: this is the tail of the start-up pulse, in the cell through which it leaves.
      Rusanov: [below(0.4), [121, 124]],
      'floor, mass only': [0.29],
      floor: [near(0.11, 0.005)],
      'global floor 0.1': [9.3],
      'global floor 0.4': [0.68],
      'global floor 0.6': [below(0.01)],
    },
    claims: [true, true],
  },
  noise: { rows: { HLL: [0.727, 1.31, 0.974], floor: [0.007, 0.006, 0.006] } },
  start: { rows: { 'C = 0': [34], 'C = 1': [8.9], 'C = 5': [0.9], 'C = 10': [8] }, claims: [true] },
});

testPaper('lin', 0.15, {
  noise: {
    rows: {
      Bell: [0.445, 0.396, 0.644],
      Harten: [0.023, 0.098, 0.112],
      Lin: [0.123, 0.244, 0.244],
    },
  },
  speed: {
    rows: {
      'Roe, SR -0.035': [2.7],
      'Roe, SR 0.02': [4.8],
      'Roe, SR 0.035': [4.7],
      'Roe, SR 0.1': [2.6],
      'Roe, SR 0.28': [near(0.1, 0.05)],
      'Bell, SR -0.28': [4.7],
      'Osher P, SR -0.28': ['fails'],
    },
    claims: [true],
  },
});
