/** Linear advection of density and pressure (Toro, chapter 13). */
import { zeros, type Vector } from '../../physics/vector.ts';
import { advection } from '../equations.ts';
import { jumpAt, jumpSizesFor, profileFaces, tracedEdges, wafLimiter } from './limiting.ts';
import type { Along, Line, MeshScheme, Method } from './scheme.ts';

/** Carries what lies just `below` or `above` each face, whichever is upwind. */
function upwind(line: Line, below: Along, above: Along): Along {
  return (face) => {
    // The mirror image behind a wall moves the other way, so nothing crosses a wall.
    const velocity = 0.5 * (line.cell(face - 1)[2] + line.cell(face)[2]);
    const carried: Vector = velocity >= 0 ? below(face) : above(face);
    return [velocity * carried[0], velocity * carried[1], ...zeros(line.width - 2)];
  };
}

function secondOrder(line: Line, limiter: Method['limiter']): Along {
  const sizes = jumpSizesFor(limiter, line, 2, (face) => jumpAt(line, face));
  const edges = line.keep(1, 1, (i) => {
    const cell = line.cell(i);
    const [density, pressure] = [0, 1].map((k) => {
      const jumps = profileFaces.map((offset) => jumpAt(line, i + offset)[k]);
      return tracedEdges(limiter, jumps, cell[2] * line.ratio, sizes[k]);
    });
    return [
      cell[0] + density.left,
      cell[1] + pressure.left,
      cell[0] + density.right,
      cell[1] + pressure.right,
    ];
  });
  return upwind(
    line,
    (face) => edges(face - 1).slice(2, 4),
    (face) => edges(face).slice(0, 2),
  );
}

export const piecewiseConstant: MeshScheme = {
  summary: 'Advection, first-order upwind',
  equations: advection,
  fluxes: (line) => upwind(line, (face) => line.cell(face - 1), line.cell),
};

export const piecewiseLinear: MeshScheme = {
  summary: "Advection with limited slopes; Fromm's scheme without a limiter",
  equations: advection,
  limits: 'cells',
  fluxes: (line, { limiter }) => secondOrder(line, limiter),
};

/** With a limiter this is algebraically the scheme above. */
export const weightedAverage: MeshScheme = {
  summary: 'Advection by the weighted average flux; Lax-Wendroff without a limiter',
  equations: advection,
  limits: 'faces',
  fluxes: (line, { limiter }) => secondOrder(line, wafLimiter(limiter)),
};
