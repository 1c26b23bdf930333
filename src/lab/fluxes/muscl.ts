/** The two-point flux of the edges of reconstructed cells. */
import type { Vector } from '../../physics/vector.ts';
import { add, addScaled, dot, scale, subtract } from '../algebra.ts';
import type { Cells } from '../cells.ts';
import { faceFluxes } from '../face-fluxes.ts';
import { need } from '../laws/law.ts';
import { cached } from '../numerics.ts';
import type { Builder, Context, FluxRule, Step } from '../parts.ts';
import { chooseProfile } from '../profiles/index.ts';
import type { Profile } from '../profiles/profile.ts';
import { chooseTwoPoint } from './scalar.ts';
import { choosePairFlux } from './system.ts';

/** A cell's left and right edge. */
export type EdgeStates = (cells: Cells, j: number) => Vector[];

/** Reconstructs each component of `states` by itself. */
export function edgesByComponent(
  profile: Profile,
  states: (j: number) => Vector,
  j: number,
): Vector[] {
  const edges = states(j).map((_, k) => profile((i) => states(i)[k], j));
  return (['left', 'right'] as const).map((side) =>
    edges.map((edge, k) => states(j)[k] + edge[side]),
  );
}

/** Reconstructs the amplitude of each wave, with the eigenvectors of the cell itself. */
function edgesByWave(profile: Profile, cells: Cells, j: number): Vector[] {
  const state = cells.state(j);
  let [left, right] = [state, state];
  for (const wave of cells.law.characteristics!(state)) {
    const edges = profile((i) => dot(wave.left, cells.state(i)), j);
    left = addScaled(left, edges.left, wave.right);
    right = addScaled(right, edges.right, wave.right);
  }
  return [left, right];
}

function chooseEdgeStates(context: Context, profile: Profile): EdgeStates {
  const { keys, law } = context;
  const ways: Record<string, EdgeStates> = {
    characteristic: (cells, j) => edgesByWave(profile, cells, j),
    conserved: (cells, j) => edgesByComponent(profile, cells.state, j),
    primitive: (cells, j) =>
      edgesByComponent(profile, (i) => law.primitive(cells.state(i)), j).map(law.conserved),
  };
  if (law.scalar) return ways.conserved;
  const fallback = law.characteristics ? 'characteristic' : 'conserved';
  const edges = keys.choice('variables', ways, 'what is reconstructed', fallback);
  if (edges === ways.characteristic) need(law, 'characteristics');
  return edges;
}

/** Hancock's half step, with the source taken implicitly. */
function predicted({ law }: Cells, [left, right]: Vector[], step: Step): Vector[] {
  const change = scale(-step.lambda / 2, subtract(law.flux(right), law.flux(left)));
  const moved = [add(left, change), add(right, change)];
  return moved.map((edge) => law.source?.solve(edge, step.dt / 2) ?? edge);
}

export const muscl: Builder<FluxRule> = (context) => {
  const { keys, law } = context;
  const profile = chooseProfile(context);
  const predicts = keys.flag('predictor', false, 'advance the edges by half a step first');
  const { scalar } = law;
  if (scalar && !predicts) {
    // The same as below, in plain numbers, which is several times as fast.
    const h = chooseTwoPoint(context);
    return (cells, step) => {
      const [u, edges] = [cells.value, cached(cells.grid.count, (j) => profile(cells.value, j))];
      return faceFluxes(cells, (j) =>
        h(scalar, u(j) + edges(j).right, u(j + 1) + edges(j + 1).left, step),
      );
    };
  }

  const [edgeStates, flux] = [chooseEdgeStates(context, profile), choosePairFlux(context)];
  const guards = law.fault && keys.flag('guard', true, 'flatten a cell whose edge is unphysical');
  return (cells, step) => {
    const edges = cached(cells.grid.count, (j) => {
      const states = predicts ? predicted(cells, edgeStates(cells, j), step) : edgeStates(cells, j);
      return guards && states.some(law.fault!) ? [cells.state(j), cells.state(j)] : states;
    });
    return faceFluxes(cells, (j) => flux(edges(j)[1], edges(j + 1)[0], step));
  };
};
