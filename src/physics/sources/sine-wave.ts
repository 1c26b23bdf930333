import type { Vector } from '../vector.ts';
import { pathThrough } from './orbit-step.ts';
import type { Source } from './source.ts';

type Values = { src_sine_amplitude: number; src_sine_wavelength?: number };

export const sineWave: Source<Values> = {
  summary: 'A standing wave of gravity along x: g = A sin(2πx/λ), from the low end of the box',
  parameters: {
    src_sine_amplitude: { meaning: 'The largest acceleration A of the sine wave' },
    src_sine_wavelength: {
      meaning: 'Its wavelength λ',
      range: 'positive',
      otherwise: 'the side of the box',
    },
  },
  refusal({ src_sine_wavelength: wavelength }, { size, periodic }) {
    const waves = size[0] / (wavelength ?? size[0]);
    if (!periodic[0] || Math.abs(Math.round(waves) / waves - 1) < 1e-6) return undefined;
    return `src_sine_wavelength = ${wavelength} does not fit the periodic side of ${size[0]} a whole number of times, so the potential would jump there.`;
  },
  terms({ src_sine_amplitude: A, src_sine_wavelength: wavelength }, { centre, size }) {
    const k = (2 * Math.PI) / (wavelength ?? size[0]);
    const phase = ([x]: Vector): number => k * (x - centre[0] + 0.5 * size[0]);
    const gravity = (position: Vector): Vector =>
      position.map((_, axis) => (axis === 0 ? A * Math.sin(phase(position)) : 0));
    return {
      gravity,
      potential: {
        gravity,
        value: (position) => (A / k) * Math.cos(phase(position)),
        tide: (_, __, velocity) => ({
          frequencySquared: Math.abs(A) * k,
          length: pathThrough(1 / k, 0, velocity),
        }),
      },
    };
  },
};
