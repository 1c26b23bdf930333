/** Lin's upwind TVD flux on every face, and its sum over each cell. */
import { minmodOf } from '../../physics/limiters/minmod.ts';
import { roundedSpeed } from '../../physics/riemann/roe.ts';
import type { Vector } from '../../physics/vector.ts';
import { subtract } from '../algebra.ts';
import { accumulate, product } from './blocks.ts';
import type { Face, Mesh, Point } from './mesh.ts';
import { type Eigensystem, eigensystem, mirror, normalFlux, pressureOf } from './plane-gas.ts';

/** Each gives φ(r) · local, with r = upwind/local. */
export const steadyLimiters = {
  'van-albada': (upwind: number, local: number): number =>
    upwind * local > 0 ? (upwind * local * (upwind + local)) / (upwind ** 2 + local ** 2) : 0,
  minmod: minmodOf,
  none: undefined,
};

export interface Discretisation {
  mesh: Mesh;
  /** The state beyond a fixed boundary. */
  outside(at: Point): Vector;
  /** δ of the entropy fix, wave by wave. */
  deltas: Vector;
  /** Absent at first order, which also takes Roe's flux at walls. */
  limiter?(upwind: number, local: number): number;
}

export interface FaceWaves extends Eigensystem {
  states: Vector[];
  strengths: number[];
  /** ψ, the rounded |speed|. */
  moduli: number[];
}

function wavesAt(
  { outside, deltas }: Discretisation,
  face: Face,
  state: readonly Vector[],
): FaceWaves {
  const ghost = (): Vector => {
    const inner = state[(face.cells[0] ?? face.cells[1])!.index];
    if (face.boundary === 'wall') return product(mirror(face.normal), inner);
    return face.boundary === 'fixed' ? outside(face.centre) : inner;
  };
  const states = face.cells.map((cell) => (cell ? state[cell.index] : ghost()));
  const { speeds, left, right, sound, scale } = eigensystem(states[0], states[1], face.normal);
  const strengths = product(left, subtract(states[1], states[0]));
  const moduli = speeds.map((speed, k) => roundedSpeed(speed, deltas[k] * scale));
  return { speeds, left, right, sound, scale, states, strengths, moduli };
}

/** λ± α a² of wave k. The factor a² makes the limiter compare pressures, which steadies a strong shock. */
const carried = (waves: FaceWaves, k: number, sign: number): number =>
  ((waves.speeds[k] + sign * waves.moduli[k]) / 2) * waves.strengths[k] * waves.sound ** 2;

/** Per unit length. */
function fluxThrough(
  { limiter }: Discretisation,
  face: Face,
  waves: readonly FaceWaves[],
): number[] {
  const own = waves[face.index];
  if (limiter && face.boundary === 'wall') {
    const pressure = pressureOf(own.states[0]);
    return [0, pressure * face.normal[0], pressure * face.normal[1], 0];
  }
  /** Half the limited flux of the waves that come through the cell on `side`, from its far face. */
  function antidiffusion(k: number, side: number, sign: number): number {
    const far = face.cells[side]?.sides[face.axis][side];
    if (!limiter || !far) return 0;
    let [total, length] = [0, 0];
    for (const piece of far) {
      total += piece.length * carried(waves[piece.index], k, sign);
      length += piece.length;
    }
    return limiter(total / length, carried(own, k, sign)) / 2;
  }
  const amounts = own.speeds.map(
    (_, k) =>
      (carried(own, k, -1) + antidiffusion(k, 0, 1) - antidiffusion(k, 1, -1)) / own.sound ** 2,
  );
  return accumulate(normalFlux(own.states[0], face.normal), 1, product(own.right, amounts));
}

export interface Residual {
  /** The flux out of each cell. */
  outflow: number[][];
  waves: FaceWaves[];
}

export function residualOf(scheme: Discretisation, state: readonly Vector[]): Residual {
  const waves = scheme.mesh.faces.map((face) => wavesAt(scheme, face, state));
  const outflow = state.map(() => [0, 0, 0, 0]);
  for (const face of scheme.mesh.faces) {
    const [flux, [low, high]] = [fluxThrough(scheme, face, waves), face.cells];
    if (low) accumulate(outflow[low.index], face.length, flux);
    if (high) accumulate(outflow[high.index], -face.length, flux);
  }
  return { outflow, waves };
}
