/**
 * Von Neumann's analysis, done by experiment: the scheme itself takes steps of u_t + a u_x = 0, so
 * any scheme can be analysed and none needs a second formula.
 */
import { InputError, RunError } from '../core/errors.ts';
import { norm } from '../physics/vector.ts';
import { assemble, refuseUnusedKeys, schemeOf } from './assemble.ts';
import { Cells } from './cells.ts';
import { makeGrid } from './grid.ts';
import { type Keys, parseNumber, type Settings } from './keys.ts';
import { indices, largest, seededRandom, span } from './numerics.ts';
import type { Scheme } from './parts.ts';

export interface StabilityOptions {
  scheme: string | Scheme;
  /** The Courant number of the table of modes. */
  cfl?: number;
  /** Where the search for stable Courant numbers ends; 4 by default. */
  maxCfl?: number;
  set?: Settings;
}

export interface Mode {
  cellsPerWavelength: number;
  /** |G| in one step. */
  amplification: number;
  /** The wave's speed over the true one; the phase error is this less 1. */
  speedRatio: number;
}

export interface Stability {
  /** If not, G is that of single sines, and stable means that rough data do not grow. */
  linear: boolean;
  cfl: number;
  modes: Mode[];
  /** Intervals of the Courant number. One that ends at `maxCfl` may go on. */
  stable: [number, number][];
  maxCfl: number;
  warnings: string[];
}

/** Has many whole wavelengths: 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, … */
const cellCount = 120;

/** A scheme set up to step periodic advection. */
class Probe {
  readonly keys: Keys;
  readonly defaultCourant: number;
  readonly isLinear: boolean;
  readonly #speed: number;
  readonly #step: (values: readonly number[], courant: number, steps?: number) => number[];

  constructor({ scheme, set = {} }: Pick<StabilityOptions, 'scheme' | 'set'>) {
    const { keys, law, method, advance } = assemble(schemeOf(scheme), 'advection', set);
    this.keys = keys;
    this.defaultCourant = method.courant ?? 0.8;
    this.#speed = law.scalar!.speed(0);
    if (this.#speed === 0) throw new InputError('A Courant number needs a speed that is not 0.');
    const speed = Math.abs(this.#speed);
    this.#step = (values, courant, steps = 1) => {
      const widths = values.map(() => 1);
      const grid = makeGrid([0, 1], widths, ['periodic', 'periodic']);
      const lambda = courant / speed;
      const step = { dt: lambda * grid.dx, lambda, speed, initialSpeed: speed, courant };
      let cells = new Cells(law, grid, Float64Array.from(values));
      for (let k = 0; k < steps; k++) cells = advance(cells, step).after;
      return Array.from(cells.values);
    };

    const [a, b] = [1, 2].map(roughData);
    const [fromA, fromB, fromSum] = [a, b, a.map((value, j) => value + b[j])].map((values) =>
      this.#step(values, 0.37),
    );
    this.isLinear = fromSum.every((value, j) => Math.abs(value - fromA[j] - fromB[j]) < 1e-9);
  }

  /** Longest wave first. */
  modes(courant: number): Mode[] {
    const impulse = indices(cellCount).map((j) => Number(j === 0));
    const response = this.isLinear ? this.#step(impulse, courant) : undefined;
    return span(1, cellCount / 2).map((waves) => {
      const angle = (2 * Math.PI * waves) / cellCount;
      const before = response ? impulse : impulse.map((_, j) => Math.cos(angle * j));
      const [old, next] = [before, response ?? this.#step(before, courant)].map((values) =>
        fourierCoefficient(values, angle),
      );
      const travel = Math.sign(this.#speed) * courant * angle;
      const lag = old.phase - next.phase - travel;
      const phaseError = lag - 2 * Math.PI * Math.round(lag / (2 * Math.PI));
      return {
        cellsPerWavelength: cellCount / waves,
        amplification: next.size / old.size,
        speedRatio: 1 + phaseError / travel,
      };
    });
  }

  isStableAt(courant: number): boolean {
    try {
      if (this.isLinear) {
        return largest(this.modes(courant).map((mode) => mode.amplification)) <= 1 + 1e-10;
      }
      const rough = roughData(3);
      return norm(this.#step(rough, courant, 300)) <= 1.5 * norm(rough);
    } catch (error) {
      if (error instanceof RunError || error instanceof InputError) return false;
      throw error;
    }
  }
}

function roughData(seed: number): number[] {
  const random = seededRandom(seed);
  return indices(24).map((j) => Math.sin((Math.PI * j) / 12) + random() / 2);
}

function fourierCoefficient(values: number[], angle: number): { size: number; phase: number } {
  let [real, imaginary] = [0, 0];
  values.forEach((value, j) => {
    if (value === 0) return;
    real += value * Math.cos(angle * j);
    imaginary -= value * Math.sin(angle * j);
  });
  return { size: Math.hypot(real, imaginary), phase: Math.atan2(imaginary, real) };
}

function stableRanges(probe: Probe, maxCfl: number): [number, number][] {
  const tried = span(1, 80).map((k) => (k * maxCfl) / 80);
  const isStable = tried.map((courant) => probe.isStableAt(courant));
  function edge(stable: number, unstable: number): number {
    for (let k = 0; k < 14; k++) {
      const middle = (stable + unstable) / 2;
      if (probe.isStableAt(middle)) stable = middle;
      else unstable = middle;
    }
    return Number(stable.toFixed(probe.isLinear ? 3 : 2));
  }
  return tried.flatMap((courant, k): [number, number][] => {
    if (!isStable[k] || isStable[k - 1]) return [];
    const next = isStable.indexOf(false, k);
    const low = k === 0 ? 0 : edge(courant, tried[k - 1]);
    return [[low, next < 0 ? maxCfl : edge(tried[next - 1], tried[next])]];
  });
}

/** Undefined if the scheme, with these keys, cannot advect. */
export function isStableAt(options: StabilityOptions, courant: number): boolean | undefined {
  try {
    return new Probe(options).isStableAt(courant);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function stability(options: StabilityOptions): Stability {
  const probe = new Probe(options);
  refuseUnusedKeys(probe.keys);
  const cfl = parseNumber(options.cfl ?? probe.defaultCourant, 'cfl', { above: 0 });
  const maxCfl = parseNumber(options.maxCfl ?? 4, 'max-cfl', { above: 0, max: 100 });
  const stable = stableRanges(probe, maxCfl);
  const nonlinear =
    'This scheme is not linear. The modes are those of single sines, and stable means that rough ' +
    'data did not grow in 300 steps.';
  const warnings = probe.isLinear ? [] : [nonlinear];
  return { linear: probe.isLinear, cfl, modes: probe.modes(cfl), stable, maxCfl, warnings };
}
