import { gasDynamics } from '../equations.ts';
import { faceFlux } from './face-flux.ts';
import type { MeshScheme } from './scheme.ts';

export const godunov: MeshScheme = {
  summary: "Godunov's first-order method",
  equations: gasDynamics,
  fluxes: (line, method) => (face) =>
    faceFlux(line, method, face, line.cell(face - 1), line.cell(face)),
};
