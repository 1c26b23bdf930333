/** The Euler equations in the plane, U = (ρ, ρu, ρv, E), as a face of normal n sees them. */
import type { Vector } from '../../physics/vector.ts';
import type { Block } from './blocks.ts';
import type { Point } from './mesh.ts';

export const gamma = 1.4;

export const pressureOf = (u: Vector): number =>
  (gamma - 1) * (u[3] - (u[1] * u[1] + u[2] * u[2]) / (2 * u[0]));

export function stateOf(density: number, [u, v]: Point, pressure: number): Vector {
  return [
    density,
    density * u,
    density * v,
    pressure / (gamma - 1) + (density * (u * u + v * v)) / 2,
  ];
}

export function normalFlux(u: Vector, n: Point): number[] {
  const [normal, p] = [(u[1] * n[0] + u[2] * n[1]) / u[0], pressureOf(u)];
  return [u[0] * normal, u[1] * normal + p * n[0], u[2] * normal + p * n[1], (u[3] + p) * normal];
}

/** A_n, the Jacobian of `normalFlux`. */
export function normalJacobian(state: Vector, n: Point): Block {
  const [u, v, nx, ny, b] = [state[1] / state[0], state[2] / state[0], n[0], n[1], gamma - 1];
  const [vn, k, h] = [
    u * nx + v * ny,
    (b * (u * u + v * v)) / 2,
    (state[3] + pressureOf(state)) / state[0],
  ];
  // prettier-ignore
  return [
    0,               nx,                       ny,                       0,
    k * nx - u * vn, vn + (1 - b) * u * nx,    u * ny - b * v * nx,      b * nx,
    k * ny - v * vn, v * nx - b * u * ny,      vn + (1 - b) * v * ny,    b * ny,
    (k - h) * vn,    h * nx - b * u * vn,      h * ny - b * v * vn,      gamma * vn,
  ];
}

/** The matrix that mirrors a state in the face. */
export function mirror([nx, ny]: Point): Block {
  const mixed = -2 * nx * ny;
  return [1, 0, 0, 0, 0, 1 - 2 * nx * nx, mixed, 0, 0, mixed, 1 - 2 * ny * ny, 0, 0, 0, 0, 1];
}

/** The waves are sound, entropy, shear and sound. */
export interface Eigensystem {
  speeds: number[];
  /** Eigenvectors: the rows of `left`, and the columns of `right`. */
  left: Block;
  right: Block;
  sound: number;
  /** |v_n| + |v_t| + a, the scale of Yee's entropy fix. */
  scale: number;
}

/** At Roe's average of two states. */
export function eigensystem(l: Vector, r: Vector, n: Point): Eigensystem {
  const root = Math.sqrt(l[0] * r[0]);
  const [weightL, weightR] = [1 / (l[0] + root), 1 / (r[0] + root)];
  const u = weightL * l[1] + weightR * r[1];
  const v = weightL * l[2] + weightR * r[2];
  const h = weightL * (l[3] + pressureOf(l)) + weightR * (r[3] + pressureOf(r));
  const [nx, ny, k] = [n[0], n[1], (u * u + v * v) / 2];
  const [vn, vt, a] = [u * nx + v * ny, v * nx - u * ny, Math.sqrt((gamma - 1) * (h - k))];
  const [b, c] = [(gamma - 1) / (2 * a * a), 1 / (2 * a)];
  // prettier-ignore
  return {
    speeds: [vn - a, vn, vn, vn + a],
    left: [
      b * k + c * vn, -b * u - c * nx, -b * v - c * ny, b,
      1 - 2 * b * k,  2 * b * u,       2 * b * v,       -2 * b,
      -vt,            -ny,             nx,              0,
      b * k - c * vn, -b * u + c * nx, -b * v + c * ny, b,
    ],
    right: [
      1,          1, 0,   1,
      u - a * nx, u, -ny, u + a * nx,
      v - a * ny, v, nx,  v + a * ny,
      h - a * vn, k, vt,  h + a * vn,
    ],
    sound: a,
    scale: Math.abs(vn) + Math.abs(vt) + a,
  };
}
