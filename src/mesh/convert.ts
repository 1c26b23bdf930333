/** Between cells and particles, so that either kind of initial conditions runs with any solver. */
import { InputError } from '../core/errors.ts';
import type { Mesh, Particles, Triple } from '../core/state.ts';
import { internalEnergyOf, pressureOf, type Gas } from '../physics/gas.ts';
import { normSquared, padded, subtract, vector, type Vector } from '../physics/vector.ts';
import { cellCentre, cellCount, cellVolume, cellWidths, type Grid } from './grid.ts';

/** One particle at the centre of each cell that holds gas, with the cell's mass, momentum and energy. */
export function particlesFromMesh(mesh: Mesh, gas: Gas): Particles {
  const { dimension, box, time, gamma, problem, density, pressure } = mesh;
  const cells = [...density.keys()].filter((cell) => density[cell] > 0);
  if (cells.length === 0)
    throw new InputError('Every cell of the mesh is empty, so there are no particles.');
  const volume = cellVolume(mesh);
  const [position, velocity] = [0, 1].map(() => new Float64Array(3 * cells.length));
  cells.forEach((cell, row) => {
    position.set(cellCentre(mesh, cell), 3 * row);
    velocity.set(mesh.velocity.subarray(3 * cell, 3 * cell + 3), 3 * row);
  });
  return {
    ...{ kind: 'particles', dimension, box, time, gamma, problem, position, velocity },
    count: cells.length,
    id: BigUint64Array.from(cells, (cell) => BigInt(cell + 1)),
    mass: Float64Array.from(cells, (cell) => density[cell] * volume),
    internalEnergy: Float64Array.from(cells, (cell) =>
      internalEnergyOf(gas, density[cell], pressure[cell]),
    ),
  };
}

/** In particle spacings: wide enough to bridge the gaps that a shock leaves between rows. */
const reach = 2;

/** The cells whose centres lie in the cube of half side `radius` around `position`. */
function cellsNear(grid: Grid, position: Vector, radius: number): number[] {
  const widths = cellWidths(grid);
  return position.reduceRight(
    (found: number[], x, axis) => {
      const indexOf = (edge: number): number => (edge - grid.box.origin[axis]) / widths[axis] - 0.5;
      const first = Math.max(0, Math.ceil(indexOf(x - radius)));
      const last = Math.min(grid.cells[axis] - 1, Math.floor(indexOf(x + radius)));
      const along = Array.from({ length: last - first + 1 }, (_, k) => first + k);
      return found.flatMap((line) => along.map((i) => line * grid.cells[axis] + i));
    },
    [0],
  );
}

/** Nearly cubic cells: `nx` along x, or else about as many in all as there are particles. */
export function cellsFor({ dimension, box, count }: Particles, nx?: number): Triple {
  const sides = box.size.slice(0, dimension);
  const side = nx ? sides[0] / nx : (sides.reduce((a, b) => a * b) / count) ** (1 / dimension);
  return padded(
    sides.map((length) => Math.max(1, Math.round(length / side))),
    1,
  );
}

/**
 * Each cell takes the gas of the particle that is fewest of its own spacings away, and stays empty
 * if none is near. That keeps jumps sharp and adds no noise, but conserves mass only roughly.
 */
export function meshFromParticles(particles: Particles, gas: Gas, cells: Triple): Mesh {
  const { dimension, box, time, gamma, problem, density, internalEnergy, pressure, entropy } =
    particles;
  if (!density?.every((value) => value > 0 && value < Infinity)) {
    throw new InputError(
      'A mesh solver needs the density of every particle. ' +
        'Start from the first snapshot of a particle run, ' +
        'or make a mesh with `hydro ic PROBLEM --set kind=mesh`.',
    );
  }
  const pressureAt = (row: number): number =>
    internalEnergy
      ? pressureOf(gas, density[row], internalEnergy[row])
      : (pressure?.[row] ?? (entropy?.[row] ?? 0) * density[row] ** gas.gamma);

  const grid = { dimension, box, cells };
  const perCell = (width: number): Float64Array => new Float64Array(width * cellCount(grid));
  const fields = { density: perCell(1), pressure: perCell(1), velocity: perCell(3) };
  const nearest = perCell(1).fill(Infinity);
  for (let row = 0; row < particles.count; row++) {
    const position = vector(dimension, (axis) => particles.position[3 * row + axis]);
    const spacing = (particles.mass[row] / density[row]) ** (1 / dimension);
    for (const cell of cellsNear(grid, position, reach * spacing)) {
      const distance = normSquared(subtract(cellCentre(grid, cell), position)) / spacing ** 2;
      if (distance >= nearest[cell]) continue;
      nearest[cell] = distance;
      fields.density[cell] = density[row];
      fields.pressure[cell] = pressureAt(row);
      fields.velocity.set(particles.velocity.subarray(3 * row, 3 * row + 3), 3 * cell);
    }
  }
  return { kind: 'mesh', ...grid, time, gamma, problem, ...fields };
}
