/** Particles and cells in one form, so that every measure treats them alike. */
import { InputError } from '../../core/errors.ts';
import type { Mesh, Particles, State, Triple } from '../../core/state.ts';
import { internalEnergyOf, pressureOf } from '../../physics/gas.ts';
import { lattice } from '../placement/lattice.ts';
import { triple } from '../../simulation/extent.ts';
import { product } from '../placement/layout.ts';
import { pointIn } from '../placement/sites.ts';
import type { Primitive } from '../problem.ts';

export interface Sample extends Primitive {
  /** A particle's ID, or a cell's number from 1. */
  id: number;
  position: Triple;
  mass: number;
  volume: number;
  internalEnergy: number;
}

export const samplesOf = (state: State, gamma: number): Sample[] =>
  state.kind === 'mesh' ? cellSamples(state, gamma) : particleSamples(state, gamma);

/** 0 in a vacuum. */
export const specificEnergy = (
  { density, pressure }: Omit<Primitive, 'velocity'>,
  gamma: number,
): number => (density > 0 ? internalEnergyOf({ gamma }, density, pressure) : 0);

function cellSamples(mesh: Mesh, gamma: number): Sample[] {
  const { box, cells, dimension } = mesh;
  const volume = product(triple((k) => (k < dimension ? box.size[k] / cells[k] : 1)));
  return lattice.points(cells, { dimension, seed: 0 }).map((point, i) => {
    const [density, pressure] = [mesh.density[i], mesh.pressure[i]];
    const position = pointIn(box, point);
    return {
      id: i + 1,
      position: triple((k) => (k < dimension ? position[k] : 0)),
      velocity: triple((k) => mesh.velocity[3 * i + k]),
      mass: density * volume,
      volume,
      density,
      pressure,
      internalEnergy: specificEnergy({ density, pressure }, gamma),
    };
  });
}

function particleSamples(particles: Particles, gamma: number): Sample[] {
  const { density: densities, dimension, internalEnergy, entropy } = particles;
  if (!densities) {
    throw new InputError(
      'The file holds no densities. Run it for a step with `hydro run` and use its snapshot.',
    );
  }
  const pressureAt = (i: number): number =>
    particles.pressure?.[i] ??
    (internalEnergy
      ? pressureOf({ gamma }, densities[i], internalEnergy[i])
      : (entropy?.[i] ?? NaN) * densities[i] ** gamma);

  return Array.from(densities, (density, i) => {
    const pressure = pressureAt(i);
    return {
      id: Number(particles.id[i]),
      position: triple((k) => (k < dimension ? particles.position[3 * i + k] : 0)),
      velocity: triple((k) => particles.velocity[3 * i + k]),
      mass: particles.mass[i],
      volume: particles.mass[i] / density,
      density,
      pressure,
      internalEnergy: specificEnergy({ density, pressure }, gamma),
    };
  });
}
