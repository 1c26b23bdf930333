/** U_t + A U_x = 0 with a constant 2 × 2 matrix. */
import { InputError } from '../../core/errors.ts';
import { apply, type Vector } from '../../physics/vector.ts';
import { addScaled, dot, scale, subtract } from '../algebra.ts';
import { asGiven, type Characteristic, type LawEntry, type Wave } from './law.ts';

/** The jump from `left` to `right`, expanded in eigenvectors. */
export function expand(basis: readonly Characteristic[], left: Vector, right: Vector): Wave[] {
  const jump = subtract(right, left);
  return basis.map((c) => ({ speed: c.speed, strength: dot(c.left, jump), direction: c.right }));
}

function eigensystem([a, b, c, d]: readonly number[]): Characteristic[] {
  const discriminant = ((a - d) / 2) ** 2 + b * c;
  if (!(discriminant > 0)) {
    throw new InputError('The matrix needs two distinct real eigenvalues to be hyperbolic.');
  }
  const longer = (p: Vector, q: Vector): Vector => (dot(p, p) > dot(q, q) ? p : q);
  return [-1, 1].map((sign) => {
    const speed = (a + d) / 2 + sign * Math.sqrt(discriminant);
    const right = longer([b, speed - a], [speed - d, c]);
    const left = longer([c, speed - a], [speed - d, b]);
    return { speed, left: scale(1 / dot(left, right), left), right };
  });
}

export const linearSystem: LawEntry = {
  summary: 'two linear equations, with the key matrix',
  problem: 'sine',
  build(keys) {
    const entries = keys.numbers('matrix', [0.25, 1, 1, 0.25], 'A, row by row');
    if (entries.length !== 4) throw new InputError('matrix needs four numbers: a11,a12,a21,a22.');
    const matrix = [entries.slice(0, 2), entries.slice(2)];
    const basis = eigensystem(entries);
    const speeds = basis.map(({ speed }) => speed);
    return {
      fields: ['u', 'v'],
      primitive: asGiven,
      conserved: asGiven,
      complete: (u) => [u, 0],
      flux: (state) => apply(matrix, state),
      speeds: () => speeds,
      jacobian: () => matrix,
      characteristics: () => basis,
      waves: (left, right) => expand(basis, left, right),
      solve: (data) => (x, time) =>
        basis.reduce<Vector>(
          (total, { speed, left, right }) =>
            addScaled(total, dot(left, data.at(x - speed * time)), right),
          [0, 0],
        ),
    };
  },
};
