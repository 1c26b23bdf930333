import { _, below, near, testPaper } from './expect-paper.ts';

const within = (by, ...values) => values.map((value) => near(value, by));

testPaper('van-leer', 0.05, {
  fourier: {
    rows: {
      'scheme 0': within(1e-5, 0.226219, 1.025294),
      'scheme I': within(1e-5, 0.609252, 1),
      'scheme II': within(1e-5, 0.991055, 0.987812),
    },
  },
  atlas: {
    rows: {
      'N0 = 0': within(2e-4, 1, 1, 1),
      'N0 = 1': within(2e-4, 1, 1, 1.0013),
      'N0 = 2': within(2e-4, 1.0394, 1.0566, 1.1048),
      'λ = 1': within(2e-4, 1, 1, 1.0409),
      'width of 0, I, II': within(0.02, 4.57, 3.16, 2.79),
      'II with none, a, b': within(2e-4, 1.1048, 1.0395, 1.07),
    },
  },
  lagrangian: {
    rows: {
      V15: within(3e-6, 0.54911, 0.537015),
      u15: within(3e-6, 0.674399, 0.674988),
      p15: within(3e-6, 0.276846, 0.289427),
      C15: within(3e-6, 0.916671, 0.947765),
      x15: within(1e-4, 64.5775, 64.666),
      V65: within(1e-4, 0.2969, 0.2908),
      'V64 (the thesis swaps the two)': within(1e-4, 0.3776, 0.3591),
      'change of shape from t = 25': [below(1e-7), 1.8e-4],
      'greatest pressure': within(1e-4, 11 / 15, 0.741),
      'width in nodes': within(0.01, 2.26, 1.91),
      'V65 of scheme II': [_, near(0.2267, 1e-4)],
    },
    claims: [true, false],
  },
  contact: {
    rows: {
      'scheme 0': [_, near(12.6, 0.1)],
      'scheme I': [below(1e-14)],
      'scheme II': [below(1e-14)],
    },
  },
  eulerian: {
    rows: {
      'I, one-step': within(1e-3, 0.2117),
      'I, two-step': within(1e-3, 0.2085),
      II: ['fails'],
    },
    claims: [true, false],
  },
  wall: {
    rows: {
      'Lagrangian I': [near(238.6, 0.04 * 238.6), 1.03, 0.273, [0.0495, 0.057]],
      'Eulerian 0': [125, _, 0.19],
    },
  },
});
