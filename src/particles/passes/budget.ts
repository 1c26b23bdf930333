/** A budget is the vector [mass, energy, ...momentum]. */
import { normSquared, scale } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Tally } from '../particle.ts';

export const budgetOf = (mass: number, velocity: Vector, energy: number): Vector => [
  mass,
  mass * (energy + 0.5 * normSquared(velocity)),
  ...scale(mass, velocity),
];

export const withEnergy = (budget: Vector, added: number): Vector =>
  budget.map((value, k) => (k === 1 ? value + added : value));

export function addBudget(tally: Tally, name: string, budget: Vector): void {
  budget.forEach((value, k) => {
    tally[`${name}${k}`] += value;
  });
}

export function raise(tally: Tally, name: string, value: number): void {
  tally[name] = Math.max(tally[name], value);
}
