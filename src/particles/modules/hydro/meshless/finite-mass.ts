/** Meshless finite mass (Hopkins 2015): each face rides with its contact, so no mass crosses it. */
import { dot, scale, subtract } from '../../../../physics/vector.ts';
import type { HydroModel, Scheme, SchemeEntry } from '../scheme.ts';
import { meshlessScheme, type FluxRule } from './base.ts';
import { isAtLoadedWall, safeStar, withEntropyWatch } from './contact.ts';
import type { MeshlessParticle } from './particle.ts';
import { faceStates } from './reconstruction.ts';

function create(model: HydroModel): Scheme<MeshlessParticle> {
  const fluxOf: FluxRule<MeshlessParticle> = (i, pair, normal, events) => {
    const half = 0.5 * dot(subtract(pair.j.velocity, i.velocity), normal);
    const sides = faceStates(model, i, pair, normal, [-half, half]);
    const { pressure, velocity } = safeStar(model, i, pair, half, sides, events);
    const faceSpeed =
      dot(i.velocity, normal) + half + (isAtLoadedWall(model, i, pair.j) ? 0 : velocity);
    return { flux: { energy: pressure * faceSpeed, momentum: scale(pressure, normal) }, pressure };
  };
  return withEntropyWatch(model, meshlessScheme(model, fluxOf));
}

export const finiteMass: SchemeEntry = {
  summary: 'Meshless finite mass: Riemann fluxes between particles of fixed mass',
  family: 'meshless',
  defaultKernel: 'CUBIC_SPLINE',
  needsStar: true,
  create,
};
