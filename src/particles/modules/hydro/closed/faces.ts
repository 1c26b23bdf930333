/**
 * Faces that close. A_ij gains g_ij (λ_j − λ_i), which keeps it antisymmetric, and Σ_j A_ij = 0 is then
 * Poisson's equation for λ. Jacobi's method takes two rounds in a step, from the last λ and its rate.
 */
import { any, total } from '../../../../engine/lanes.ts';
import { narrow } from '../../../../physics/precision.ts';
import { add, addScaled, apply, dot, norm, scale, subtract } from '../../../../physics/vector.ts';
import { zeros, type Vector } from '../../../../physics/vector.ts';
import { activeIn, isFree } from '../../../base/loops.ts';
import type { Context, Passes, Run } from '../../../base/module.ts';
import type { Pair } from '../../../base/particle.ts';
import { raise, type Control, type Tally } from '../../../base/tables.ts';
import { scalarField, type Values } from '../../../fields/field.ts';
import { refreshGhosts } from '../../../neighbours/lists.ts';
import { busyIn, pairsOf } from '../../../neighbours/pair-loop.ts';
import { isIllConditioned } from '../meshless/particle.ts';
import type { HydroModel } from '../scheme.ts';
import type { Closed } from './particle.ts';
import { variationOf } from './switches.ts';

/** Undamped, Jacobi's method would not converge on a chain of nearest neighbours. */
const damping = 0.9;
/** λ is a length. This bound, over H, keeps the correction of a face from outgrowing the face. */
const largestMultiplier = 0.2;

/** The share of its last correction that a round repeats; and the largest correction over H, and δ. */
export const closingControl = { inertia: scalarField() };
export const closingTallies = { correction: scalarField(), variation: scalarField() };

/** A_ij, and g_ij, which makes Σ g (λ_j − λ_i) about V ∇²λ / 2 whatever the spacing. */
export function faceOf(
  { smoothing }: Pick<HydroModel, 'smoothing'>,
  i: Closed,
  { j, s, r, inverseR }: Pair<Closed>,
): { area: Vector; coupling: number } {
  const share = (p: Closed, q: Closed): Vector =>
    scale(q.volume * smoothing.w(r * p.inverseSupport), apply(p.inverseMoments, s));
  let area = add(share(i, j), share(j, i));
  // The face of SPH needs no matrix.
  const fails = isIllConditioned(i) || isIllConditioned(j);
  const slope = (p: Closed): number => -smoothing.slope(r, p.inverseSupport) * i.volume;
  if (any(fails)) area = fails ? scale((slope(i) + slope(j)) * j.volume * inverseR, s) : area;
  const coupling = dot(area, s) * inverseR ** 2;
  return { area: addScaled(area, coupling, subtract(j.multiplier, i.multiplier)), coupling };
}

/** A free surface must stay open. In a shock or a fan, the faces change faster than λ can follow. */
const closingShare = (context: Context, i: Closed): number =>
  isFree(context, i) ? i.interior * (1 - i.compressed) : 0;

function restrained(context: Context, i: Closed, multiplier: Vector): Vector {
  const [size, most] = [closingShare(context, i) * norm(multiplier), largestMultiplier * i.support];
  return scale(closingShare(context, i) * (size > most ? most / size : 1), multiplier);
}

export const expectedMultiplier = (i: Closed, dt: number): Vector =>
  addScaled(i.startMultiplier, narrow(dt), i.multiplierRate);

/** The second round of a step, from the gap that the exchange has found. */
export function endClosing(context: Context, i: Closed, dt: number): void {
  const found = addScaled(i.multiplier, i.gain, i.newRate.gap);
  // A step that was cut short must not exaggerate the rate.
  const frequency = dt > 0 ? Math.min(1 / narrow(dt), 4 * i.signalSpeed * i.inverseSupport) : 0;
  const rate = addScaled(i.multiplierRate, frequency, subtract(found, expectedMultiplier(i, dt)));
  i.startMultiplier = restrained(context, i, found);
  i.multiplierRate = scale(closingShare(context, i), rate);
}

export function closingPasses(context: Context<Closed>): Passes {
  const { model, store } = context;
  const control = context.control as Control & Values<typeof closingControl>;
  return {
    measureGaps(task) {
      for (const row of busyIn(context, task)) {
        const i = store.particles[row];
        let [gap, couplings] = [zeros(model.dimension), 0];
        for (const pair of pairsOf(context, row)) {
          const [{ j }, { area, coupling }] = [pair, faceOf(model, i, pair)];
          [gap, couplings] = [add(gap, area), couplings + coupling];
          [j.gap, j.coupling] = [subtract(j.gap, area), j.coupling + coupling];
        }
        [i.gap, i.coupling] = [add(i.gap, gap.map(total)), i.coupling + total(couplings)];
      }
    },
    closeFaces(task) {
      const tally = store.tallies[task] as Tally & Values<typeof closingTallies>;
      for (const [i] of activeIn(context, task)) {
        i.gain = i.coupling > 0 ? damping / i.coupling : 0;
        const repeated =
          control.inertia > 0 ? scale(control.inertia, i.lastCorrection) : zeros(model.dimension);
        const next = restrained(context, i, addScaled(add(i.multiplier, repeated), i.gain, i.gap));
        [i.lastCorrection, i.multiplier] = [subtract(next, i.multiplier), next];
        raise(tally, 'correction', norm(i.lastCorrection) * i.inverseSupport);
        raise(tally, 'variation', variationOf(i, i.pressureGradient, i.velocityGradient));
        [i.gap, i.coupling] = [zeros(model.dimension), 0];
      }
    },
  };
}

export function closeOnce(run: Run, overPairs: (pass: string) => void, inertia = 0): void {
  run.control<Values<typeof closingControl>>({ inertia });
  overPairs('measureGaps');
  run.overTasks('closeFaces');
  refreshGhosts(run, 'closeFaces');
}

const usualRounds = 10;
/** A flow is weak if its pressure and velocity vary by less than this over the box. */
const weakFlow = 0.03;

/**
 * The first λ, by the heavy-ball method. Long waves of the gap fall by e in about n / 3 rounds, with n
 * particles along the box. Only a weak flow would be disturbed by them, and must wait for that.
 */
export function closeAtStart(run: Run, overPairs: (pass: string) => void): void {
  const { dimension, precision } = run.model;
  const { population } = run.state.census;
  const sides = run.frame.box.size.slice(0, dimension);
  const n =
    sides.reduce((all, side) => (all * Math.max(...sides)) / side, population) ** (1 / dimension);
  const inertia = (round: number): number => Math.min(round / (round + 3), 1 - Math.min(1, 6 / n));

  closeOnce(run, overPairs);
  const columns = run.tallies.of<Values<typeof closingTallies>>();
  const [correction, variation] = run.tallies.maxima([columns.correction, columns.variation]);
  const roundOff = precision === 'mixed' ? 1e-6 : 1e-13;
  if (correction < roundOff) return;
  const isWeak = variation > roundOff && variation * n < weakFlow;
  const rounds = usualRounds + (isWeak ? Math.min(3 * n, 2000) : 0);
  for (let round = 1; round < rounds; round++) closeOnce(run, overPairs, inertia(round));
}
