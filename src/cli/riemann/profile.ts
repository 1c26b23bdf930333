/** A Riemann solution along a tube, as numbers and as a figure. */
import { ink, type Figure, type Series } from '../../analysis/plot/index.ts';
import { internalEnergyOf } from '../../physics/gas.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { solveRiemann, type RiemannProblem } from './solution.ts';

export interface Tube {
  low: number;
  high: number;
  /** Where the two states met. */
  x0: number;
  time: number;
}

export interface Job {
  problem: RiemannProblem;
  tube: Tube;
  /** Points in the profile. */
  count: number;
  /** Writes the initial state and the solution, and gives their paths. */
  writeSnapshots?(): Promise<string[]>;
}

export type Profile = Record<
  'x' | 'density' | 'velocity' | 'pressure' | 'internalEnergy',
  number[]
>;

/** Point values at the centres of `count` cells. */
export function profileOf(
  problem: RiemannProblem,
  { low, high, x0, time }: Tube,
  count: number,
): Profile {
  const { at } = solveRiemann(problem);
  const x = Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
  const sides = x.map((place) =>
    at(time > 0 ? (place - x0) / time : place < x0 ? -Infinity : Infinity),
  );
  return {
    x,
    density: sides.map((side) => side.density),
    velocity: sides.map((side) => side.velocity),
    pressure: sides.map((side) => side.pressure),
    internalEnergy: sides.map(({ density, pressure }) =>
      density > 0 ? internalEnergyOf(problem.gas, density, pressure) : 0,
    ),
  };
}

const pointsPerCurve = 2000;
const labels = {
  density: 'Density',
  velocity: 'Velocity',
  pressure: 'Pressure',
  internalEnergy: 'Internal energy',
};

/** An approximate solver is drawn over the exact solution. */
export function riemannFigure(problem: RiemannProblem, tube: Tube): Figure {
  const curves = [...new Set(['EXACT', problem.solver])].map((solver) => ({
    solver,
    profile: profileOf({ ...problem, solver }, tube, pointsPerCurve),
  }));
  const panels = Object.entries(labels).map(([field, label]) => ({
    x: { label: 'x', range: [tube.low, tube.high] as const },
    y: { label },
    series: curves.map(({ solver, profile }): Series => ({
      x: profile.x,
      // A vacuum has no velocity or temperature to draw.
      y: profile[field as keyof Profile].map((value, i) =>
        profile.density[i] > 0 || field === 'density' || field === 'pressure' ? value : NaN,
      ),
      label: curves.length > 1 ? solver : undefined,
      ...(solver === problem.solver ? {} : { style: 'dashed', colour: ink }),
    })),
  }));
  const title = `Riemann problem at t = ${shortNumber(tube.time)}, γ = ${Number(problem.gas.gamma.toPrecision(4))}`;
  return { title, panels };
}
