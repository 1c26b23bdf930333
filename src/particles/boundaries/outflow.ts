/** Particles that leave through a transmissive end. */
import { add } from '../../physics/vector.ts';
import type { Vector } from '../../physics/vector.ts';
import { cornersOf } from '../host/frame.ts';
import type { Run } from '../host/run.ts';
import type { Particle } from '../particle.ts';
import { budgetOf } from '../passes/budget.ts';

/** Whether a row's particle ended its last step outside. */
export function escapeTest({ frame, model, rows }: Run): (row: number) => boolean {
  const { low, high } = cornersOf(frame);
  const tests = model.boundaries.flatMap(([lowEnd, highEnd], axis) => {
    const x = rows.reader('position', axis);
    return [
      ...(lowEnd === 'transmissive' ? [(row: number) => x(row) < low[axis]] : []),
      ...(highEnd === 'transmissive' ? [(row: number) => x(row) > high[axis]] : []),
    ];
  });
  return (row) => tests.length > 0 && tests.some((test) => test(row));
}

/** What the totals lose with a row's particle, and the rate at which it was gaining from the rest. */
export function lossOf({ rows, model, scheme }: Run, row: number): Vector {
  const [[mass], [energy]] = [rows.get(row, 'startMass'), rows.get(row, 'startEnergy')];
  const velocity = rows.get(row, 'startVelocity');
  const budgetIn = (name: string): Vector =>
    scheme.budget({ mass, velocity } as Particle, rows.get(row, name));
  const own = budgetOf(mass, velocity, energy);
  const isOwed = model.individualSteps && scheme.conservative;
  return [...(isOwed ? add(own, budgetIn('gained')) : own), ...budgetIn('rate')];
}
