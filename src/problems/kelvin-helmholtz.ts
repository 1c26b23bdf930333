/** McNally, Lyra and Passy 2012: a shear instability with smooth layers, so that it converges. */
import { cube, defineProblem } from './problem.ts';
import { along } from './solutions/geometry.ts';
import type { Sample } from './solutions/samples.ts';
import { totalOf, xOf } from './solutions/statistics.ts';

const layerWidth = 0.025;
const wavenumber = 4 * Math.PI;

/** The mode amplitude every 0.25 in time, from sixth-order differences on 256² points. */
const referenceAmplitudes = [0.01, 0.0085, 0.0105, 0.0229, 0.0474, 0.0894, 0.148];

/** Positive towards the middle of the box. */
const depthInLayer = (y: number): number => Math.min(y, 1 - y) - 0.25;

function modeAmplitude(samples: readonly Sample[]): number {
  const weight = (s: Sample): number =>
    s.volume * Math.exp(-wavenumber * Math.abs(depthInLayer(s.position[1])));
  const [sine, cosine] = [Math.sin, Math.cos].map((wave) =>
    totalOf(samples, (s) => weight(s) * s.velocity[1] * wave(wavenumber * xOf(s))),
  );
  return (2 * Math.hypot(sine, cosine)) / totalOf(samples, weight);
}

export const kelvinHelmholtz = defineProblem({
  summary: 'The Kelvin-Helmholtz instability of two smooth shear layers',
  resolutions: { 2: 128, 3: 64 },
  defaults: { equal: 'spacing' },
  options: {},
  setUp: ({ gamma }) => ({
    extent: cube(2, [0, 1]),
    gradedAxes: [1],
    parameters: { tmax: 1.5 },
    initial([x, y]) {
      const depth = depthInLayer(y);
      const tail = 0.5 * Math.exp(-Math.abs(depth) / layerWidth);
      const w = depth < 0 ? tail : 1 - tail;
      return {
        density: 1 + w,
        velocity: [0.5 - w, 0.01 * Math.sin(wavenumber * x), 0],
        pressure: 2.5,
      };
    },
    geometry: () => along(1),
    solution: () => 'the instability is judged by its mode amplitude',
    expectsWithoutSolution: true,
    measures(samples, time) {
      const entry = Math.round(time / 0.25);
      const isTabulated = Math.abs(time - 0.25 * entry) < 1e-6 && Math.abs(gamma - 5 / 3) < 1e-6;
      return {
        modeAmplitude: {
          meaning: 'amplitude of the seeded mode',
          value: modeAmplitude(samples),
          expected: isTabulated ? referenceAmplitudes[entry] : undefined,
        },
      };
    },
  }),
});
