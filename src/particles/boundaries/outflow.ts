/** Particles that leave through a transmissive end. */
import { add, scale } from '../../physics/vector.ts';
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

/** What the totals lose with a row's particle. */
export function lossOf({ rows, model, scheme }: Run, row: number): Vector {
  const [[mass], [energy]] = [rows.get(row, 'startMass'), rows.get(row, 'startEnergy')];
  const own = budgetOf(mass, rows.get(row, 'startVelocity'), energy);
  const isOwed = model.individualSteps && scheme.conservative;
  return scale(-1, isOwed ? add(own, scheme.budget({} as Particle, rows.get(row, 'gained'))) : own);
}
