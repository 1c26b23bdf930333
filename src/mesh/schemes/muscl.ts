/**
 * MUSCL-Hancock (Toro, section 14.4), wave by wave. Each cell splits the jumps around it into its
 * own sound, entropy and shear waves, limits each, and moves each at its own speed over the step.
 */
import { isIsothermal, type Gas } from '../../physics/gas.ts';
import { backgroundOf, characteristics } from '../../physics/riemann/characteristics.ts';
import { add, addScaled, scale, type Vector } from '../../physics/vector.ts';
import { gasDynamics, sideOfCell } from '../equations.ts';
import { faceFlux, shearOf } from './face-flux.ts';
import { jumpAt, jumpSizesFor, profileFaces, sparingSound, tracedEdges } from './limiting.ts';
import type { JumpSizes, Line, MeshScheme, Method } from './scheme.ts';

/** The primitive jump is the sum of `strength` · `shape` over the waves. */
interface PrimitiveWave {
  speed: number;
  strength: number;
  shape: Vector;
}

/** The two sound waves come first: summed in this order, a mirrored problem rounds alike. */
function wavesIn(gas: Gas, cell: Vector, jump: Vector): PrimitiveWave[] {
  const at = backgroundOf(gas, sideOfCell(cell));
  const noShear = shearOf(cell).map(() => 0);
  const along = characteristics(gas, at, sideOfCell(jump)).map(
    ({ direction: s, speed, strength }) => ({
      speed,
      strength,
      shape: [1, s * s * at.sound ** 2, s * (at.sound / at.density), ...noShear],
    }),
  );
  const across = shearOf(jump).map((strength, k) => ({
    speed: at.velocity,
    strength,
    shape: cell.map((_, component) => (component === 3 + k ? 1 : 0)),
  }));
  const [first, last] = [along[0], along[along.length - 1]];
  return [first, last, ...along.slice(1, -1), ...across];
}

/** The states at the lower and the upper face of cell i, one after the other. */
function faceStates(line: Line, { gas, limiter }: Method, sizes: JumpSizes[], i: number): Vector {
  const cell = line.cell(i);
  const around = profileFaces.map((offset) => wavesIn(gas, cell, jumpAt(line, i + offset)));
  const nothing = scale(0, cell);
  const offsets = around[0].reduce(
    ([lower, upper], { speed, shape }, k) => {
      const jumps = around.map((waves) => waves[k].strength);
      const { left, right } = tracedEdges(limiter, jumps, speed * line.ratio, sizes[k]);
      return [addScaled(lower, left, shape), addScaled(upper, right, shape)];
    },
    [nothing, nothing],
  );
  const [low, high] = offsets.map((offset) => add(cell, offset));
  const isPositive = [cell, low, high].every(([density, pressure]) => density > 0 && pressure > 0);
  return isPositive ? [...low, ...high] : [...cell, ...cell];
}

export const muscl: MeshScheme = {
  summary: 'MUSCL-Hancock, second order',
  equations: gasDynamics,
  limits: 'cells',
  strangSweeps: true,
  fluxes(line, method) {
    const { width } = line;
    const waveCount = isIsothermal(method.gas) ? width - 1 : width;
    const sizes = jumpSizesFor(method.limiter, line, waveCount, (face) => {
      const mean = scale(0.5, add(line.cell(face - 1), line.cell(face)));
      return wavesIn(method.gas, mean, jumpAt(line, face)).map((wave) =>
        mean[1] > 0 ? wave.strength : 0,
      );
    });
    const states = line.keep(1, 1, (i) => faceStates(line, method, sparingSound(sizes), i));
    return (face) =>
      faceFlux(
        line,
        method,
        face,
        states(face - 1).slice(width, 2 * width),
        states(face).slice(0, width),
      );
  },
};
