/** The Riemann problem: two uniform gases that meet at x0. */
import { z } from 'zod';
import { InputError } from '../core/errors.ts';
import { boundaryKinds } from '../core/settings.ts';
import { exact } from '../physics/riemann/exact.ts';
import type { Side } from '../physics/riemann/solver.ts';
import {
  anyNumber,
  listOf,
  nonNegative,
  word,
  type ValueType,
} from '../simulation/parameters/value-types.ts';
import { defineProblem, type Problem } from './problem.ts';
import { emptySide, tubeSetup } from './solutions/tube.ts';
import { waveMeasures } from './solutions/wave-measures.ts';

type Triplet = readonly [density: number, velocity: number, pressure: number];

export interface TubePreset {
  summary: string;
  left: Triplet;
  right: Triplet;
  gamma: number;
  /** By default until the fastest wave has gone four fifths of the way to the nearer end. */
  tmax?: number;
  length?: number;
  width?: number;
  ends?: string;
  resolutions?: Problem['resolutions'];
}

const endList = listOf(word(boundaryKinds), 2, `one or two of ${boundaryKinds.join(', ')}`);

/** Kept as text, which a snapshot can record. */
const ends: ValueType<string> = {
  ...endList,
  schema: endList.schema.transform((kinds) => kinds.join(', ')),
};

const middleOr: ValueType<number | string> = {
  ...anyNumber,
  schema: z.union([z.literal('middle'), anyNumber.schema]),
};

/** A two-state problem whose options have the defaults of `preset`. */
export function twoStateProblem(preset: TubePreset): Problem {
  const { summary, gamma, width, length = 1 } = preset;
  return defineProblem({
    summary,
    resolutions: preset.resolutions ?? { 1: 450, 2: 192, 3: 96 },
    defaults: { gamma, width },
    options: {
      rho_L: { type: nonNegative, default: preset.left[0], meaning: 'Density on the left' },
      u_L: { type: anyNumber, default: preset.left[1], meaning: 'Velocity on the left' },
      p_L: { type: nonNegative, default: preset.left[2], meaning: 'Pressure on the left' },
      rho_R: { type: nonNegative, default: preset.right[0], meaning: 'Density on the right' },
      u_R: { type: anyNumber, default: preset.right[1], meaning: 'Velocity on the right' },
      p_R: { type: nonNegative, default: preset.right[2], meaning: 'Pressure on the right' },
      x_min: { type: anyNumber, default: 0, meaning: 'The left end of the tube' },
      x_max: { type: anyNumber, default: length, meaning: 'The right end of the tube' },
      x0: { type: middleOr, default: 'middle', meaning: 'Where the two gases meet' },
      boundary_x: { type: ends, default: preset.ends ?? 'transmissive', meaning: 'The two ends' },
    },
    setUp(options) {
      const { x_min, x_max, boundary_x } = options;
      const x0 = typeof options.x0 === 'number' ? options.x0 : (x_min + x_max) / 2;
      if (!(x_min < x0 && x0 < x_max)) {
        throw new InputError(`The jump at x0 = ${x0} must lie between ${x_min} and ${x_max}.`);
      }
      const left = sideOf(options.rho_L, options.u_L, options.p_L);
      const right = sideOf(options.rho_R, options.u_R, options.p_R);
      if (left.density + right.density === 0) throw new InputError('Both sides are empty.');

      const gas = { gamma: options.gamma };
      const fastest = Math.max(...exact.waves(gas, left, right).map(({ head }) => Math.abs(head)));
      const crossing = (0.8 * Math.min(x0 - x_min, x_max - x0)) / (fastest || 1);
      const tmax = preset.tmax ?? Number(crossing.toPrecision(2));

      const tube = { gas, edges: [x_min, x0, x_max], states: [left, right] };
      return {
        ...tubeSetup(tube),
        parameters: { tmax, boundary_x },
        measures: waveMeasures(tube),
      };
    },
  });
}

const sideOf = (density: number, velocity: number, pressure: number): Side =>
  density > 0 ? { density, velocity, pressure } : emptySide;

export const twoState = twoStateProblem({
  summary: 'Any two uniform gases, either of which may be a vacuum',
  left: [1, 0, 1],
  right: [0.125, 0, 0.1],
  gamma: 5 / 3,
});
