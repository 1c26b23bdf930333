/** Particles for gas that a program describes by functions of position. */
import { InputError } from '../../core/errors.ts';
import type { Dimension, Particles, Triple } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';
import { triple } from '../../simulation/extent.ts';
import { ignoreWarning, type Warn } from '../../simulation/messages.ts';
import type { Range } from '../problem.ts';
import { buildParticles } from './build.ts';
import { chooseEqual } from './choose-equal.ts';
import {
  findName,
  gasOptions,
  parseOptions,
  placementOptions,
  resolutionOption,
  type Options,
} from './options.ts';

/** Each function is given as many coordinates as the box has sides. */
export interface GasRecipe {
  /** The sides of the box. Their number is the dimension. */
  size: readonly number[];
  /** The lower corner of the box; 0 by default. */
  origin?: readonly number[];
  /** Particles in a row along x. With equal spacing, those that fall in a vacuum are left out. */
  n: number;
  density(position: number[]): number;
  pressure(position: number[]): number;
  /** At rest by default. */
  velocity?(position: number[]): readonly number[];
  /** 5/3 by default. */
  gamma?: number;
  /** `lattice` by default. */
  layout?: 'lattice' | 'close-packed' | 'glass';
  /** What all particles share. By default `mass` if that gives the density, else `spacing`. */
  equal?: 'mass' | 'spacing';
  /** The largest random shift of each coordinate, in spacings. */
  jitter?: number;
  seed?: number;
}

export async function sampleGas(
  recipe: GasRecipe,
  platform: Platform,
  warn: Warn = ignoreWarning,
): Promise<Particles> {
  const { size, origin = [], density, pressure, velocity, ...choices } = recipe;
  const dimension = size.length as Dimension;
  if (![1, 2, 3].includes(dimension) || !size.every((side) => side > 0 && side < Infinity)) {
    throw new InputError('size must have 1, 2 or 3 sides, each above 0.');
  }
  const declared = { ...gasOptions, ...placementOptions, n: resolutionOption(100) };
  const options = { ...parseOptions(declared, choices, 'The recipe'), dimension } as Options;
  const gas = {
    extent: size.map((side, axis): Range => [origin[axis] ?? 0, (origin[axis] ?? 0) + side]),
    gradedAxes: size.map((_, axis) => axis),
    initial(point: Triple) {
      const position = point.slice(0, dimension);
      const motion = velocity?.(position) ?? [];
      return {
        density: density(position),
        velocity: triple((axis) => motion[axis] ?? 0),
        pressure: pressure(position),
      };
    },
  };

  // A plain lattice is judged, as it fits between walls and has no noise of its own.
  const isGiven = Object.entries(choices).some(
    ([name, value]) => value !== undefined && findName(['equal'], name),
  );
  const { equal, particles, warning } = await chooseEqual(
    (equal) => buildParticles(gas, { ...options, equal, layout: 'lattice', jitter: 0 }),
    isGiven ? options.equal : undefined,
    platform,
  );
  if (warning) warn(warning);
  const isPlain = options.layout === 'lattice' && options.jitter === 0;
  return isPlain ? particles : buildParticles(gas, { ...options, equal }, platform);
}
