/** One Riemann problem, solved and described. */
import { InputError } from '../../core/errors.ts';
import type { Gas } from '../../physics/gas.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import { contactSpeed, fromStar, sampleWaves } from '../../physics/riemann/solution.ts';
import type { Flux, Side, Wave, Waves } from '../../physics/riemann/solver.ts';
import { hasVacuum } from '../../physics/riemann/vacuum.ts';

export interface RiemannProblem {
  gas: Gas;
  left: Side;
  right: Side;
  /** A key of the table of Riemann solvers. */
  solver: string;
}

export interface WaveReport {
  type: 'shock' | 'rarefaction' | 'none';
  /** The speeds of its outer and inner edge; null where the side is empty. */
  head: number | null;
  tail: number | null;
}

export interface StarReport {
  pStar: number;
  /** The speed of the contact, or of the middle or the edge of a vacuum. */
  uStar: number;
  rhoStarLeft: number;
  rhoStarRight: number;
  vacuum: boolean;
  waves: { left: WaveReport; right: WaveReport };
  /** Through x = x0. */
  flux: Flux;
}

export interface RiemannSolution {
  report: StarReport;
  /** The gas at x/t = `speed`. */
  at(speed: number): Side;
}

function wavesOf({ gas, left, right, solver }: RiemannProblem): Waves {
  const { waves, star } = riemannSolvers[solver];
  if (waves) return waves(gas, left, right);
  if (star) return fromStar(star).waves(gas, left, right);
  const able = Object.keys(riemannSolvers).filter((name) => riemannSolvers[name].star);
  throw new InputError(`${solver} gives a flux but no star state. Use one of ${able.join(', ')}.`);
}

function requireSolvable({ gas, left, right }: RiemannProblem): void {
  if (left.density === 0 && right.density === 0) throw new InputError('Both sides are empty.');
  if (gas.gamma > 1) return;
  const [a, b] = [left, right].map(({ density, pressure }) => pressure / density);
  if (a > 0 && Math.abs(a - b) <= 1e-6 * a) return;
  throw new InputError('An isothermal gas needs the same positive p/rho on both sides.');
}

function describeWave(side: Side, { head, tail, behind }: Wave): WaveReport {
  if (side.density === 0) return { type: 'none', head: null, tail: null };
  // Far below what a run can resolve, and above the rounding of the iteration.
  const isAbsent = Math.abs(behind.pressure - side.pressure) <= 1e-13 * side.pressure;
  return {
    type: isAbsent ? 'none' : behind.pressure > side.pressure ? 'shock' : 'rarefaction',
    head,
    tail,
  };
}

export function solveRiemann(problem: RiemannProblem): RiemannSolution {
  requireSolvable(problem);
  const { gas, left, right, solver } = problem;
  const waves = wavesOf(problem);
  const star = {
    pStar: waves[0].behind.pressure,
    uStar: contactSpeed(waves),
    rhoStarLeft: waves[0].behind.density,
    rhoStarRight: waves[1].behind.density,
  };
  const flux = riemannSolvers[solver].flux(gas, left, right);
  if (![...Object.values(star), ...Object.values(flux)].every(Number.isFinite)) {
    throw new InputError(`These states take ${solver} beyond the range of floating-point numbers.`);
  }
  const described = { left: describeWave(left, waves[0]), right: describeWave(right, waves[1]) };
  return {
    report: { ...star, vacuum: hasVacuum(gas, left, right), waves: described, flux },
    at: (speed) => sampleWaves(gas, left, right, waves, speed),
  };
}

/** The greatest speed of any wave, in either direction. */
export function fastestWave({ uStar, waves: { left, right } }: StarReport): number {
  return Math.max(
    ...[uStar, left.head, left.tail, right.head, right.tail].map((speed) => Math.abs(speed ?? 0)),
  );
}
