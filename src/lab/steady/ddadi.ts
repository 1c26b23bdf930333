/**
 * One backward Euler step towards the steady state, D x + Σ M x_neighbour = −R, by the diagonally
 * dominant ADI factorisation (D + M_i) D⁻¹ (D + M_j) x = −R. D and M are those of the first-order flux.
 */
import type { Vector } from '../../physics/vector.ts';
import { scale } from '../algebra.ts';
import { accumulate, type Block, diagonal, product, solveTridiagonal } from './blocks.ts';
import type { Cell, Face, Mesh } from './mesh.ts';
import { mirror, normalJacobian } from './plane-gas.ts';
import type { FaceWaves, Residual } from './residual.ts';

/** |J|/2 = S E diag(ψ) E⁻¹/2 */
function dampingOf({ left, right, moduli }: FaceWaves, length: number): Block {
  const weighted = left.slice();
  for (let k = 0; k < 16; k++) weighted[k] *= (length / 2) * moduli[k >> 2];
  return product(right, weighted);
}

/** The change of each cell. `firstAxis` should alternate from one iteration to the next. */
export function ddadi(
  mesh: Mesh,
  { outflow, waves }: Residual,
  courant: number,
  firstAxis: number,
): Vector[] {
  const damping = mesh.faces.map(({ index, length }) => dampingOf(waves[index], length));

  /** M = (S A_n − |J|)/2 of the state on `side` of the face, in the equation of the cell opposite. */
  function coupling({ index, normal, length }: Face, side: number): Block {
    const block = normalJacobian(waves[index].states[side], normal);
    for (let k = 0; k < 16; k++) block[k] = (side - 1 / 2) * length * block[k] - damping[index][k];
    return block;
  }

  // A neighbour across a patch counts as unchanged, but its |J| stays here: unstable otherwise.
  const centres = mesh.cells.map(() => diagonal(0));
  for (const face of mesh.faces) {
    const { speeds, sound } = waves[face.index];
    const inertia = diagonal((face.length * (Math.abs(speeds[1]) + sound)) / (2 * courant));
    face.cells.forEach((cell, side) => {
      if (!cell) return;
      const centre = accumulate(
        accumulate(centres[cell.index], 1, inertia),
        1,
        damping[face.index],
      );
      if (face.boundary === 'outflow') accumulate(centre, 1, coupling(face, 1 - side));
      if (face.boundary === 'wall')
        accumulate(centre, 1, product(coupling(face, 1 - side), mirror(face.normal)));
    });
  }

  function sweep(axis: number, rightSides: readonly Vector[]): Vector[] {
    const solution = rightSides.slice();
    const linesOf = (rows: Cell[][]): Cell[][] =>
      axis === 0 ? rows : rows[0].map((_, i) => rows.map((row) => row[i]));
    for (const line of mesh.zones.flatMap(({ cells }) => linesOf(cells))) {
      const rows = line.map(({ index, sides }, k) => ({
        lower: k > 0 ? coupling(sides[axis][0][0], 0) : undefined,
        centre: centres[index],
        upper: k < line.length - 1 ? coupling(sides[axis][1][0], 1) : undefined,
        right: rightSides[index],
      }));
      solveTridiagonal(rows).forEach((x, k) => (solution[line[k].index] = x));
    }
    return solution;
  }

  const halfway = sweep(
    firstAxis,
    outflow.map((flux) => scale(-1, flux)),
  );
  return sweep(
    1 - firstAxis,
    halfway.map((y, index) => product(centres[index], y)),
  );
}
