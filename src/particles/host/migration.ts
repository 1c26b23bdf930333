/** Brings what a solver saved in format 1 to the present form. */
import type { NumberArray, SavedSolver } from '../../core/solver.ts';
import { vector } from '../../physics/vector.ts';
import { particleSchemes } from '../schemes.ts';
import type { Run } from './run.ts';

export const isFormat1 = ({ numbers }: SavedSolver): boolean =>
  !('ledger.startPotential' in numbers);

export function migrated({ model }: Run, saved: SavedSolver): SavedSolver {
  const old = saved.arrays;
  if (!isFormat1(saved) || !('particles.role.0' in old)) return saved;
  const arrays = { ...old };
  const zerosLike = (name: string) => (): NumberArray => old[name]().fill(0 as never);
  for (const name of ['energyDebt', 'potential', 'peakEntropy']) {
    arrays[`particles.${name}.0`] = zerosLike('particles.support.0');
  }
  arrays['particles.startSmoothedPressure.0'] = old['particles.pressure.0'];
  vector(model.dimension, (k) => {
    for (const end of ['low', 'high'])
      arrays[`nodes.${end}Velocity.${k}`] = zerosLike('nodes.reach.0');
  });
  // A cell that is due is predicted again, which gives it its range of velocities.
  arrays['cells.wake.0'] = () => old['cells.wake.0']().fill(-1 as never);

  // SPH kept du/dt, where it now keeps the rate of u + ½v².
  const isSph = particleSchemes[model.scheme].family === 'sph';
  for (const name of isSph ? ['rate', ...(model.individualSteps ? ['gained'] : [])] : []) {
    arrays[`particles.${name}.0`] = () => {
      const energy = old[`particles.${name}.0`]() as Float64Array;
      vector(model.dimension, (k) => {
        const velocity = old[`particles.startVelocity.${k}`]() as Float64Array;
        const change = old[`particles.${name}.${k + 1}`]() as Float64Array;
        change.forEach((dv, row) => (energy[row] += velocity[row] * dv));
      });
      return energy;
    };
  }
  return { numbers: saved.numbers, arrays };
}
