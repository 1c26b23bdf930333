/** What to tell the user when a run has not kept its total energy. */
import type { Totals } from '../core/solver.ts';
import { energyErrorOf, fallbackShareOf } from './drift.ts';
import { shortNumber } from './messages.ts';
import type { Parameters } from './parameters/keys.ts';
import { solverSchemes } from './solver-kinds.ts';

export const notableDrift = 0.01;

interface Findings {
  time: number;
  start: Totals;
  now: Totals;
  parameters: Parameters;
  /** The particle or cell that fallbacks have changed most, if the solver knows. */
  worstFallback(): string | undefined;
}

const percent = (share: number): string => `${+(100 * Math.abs(share)).toPrecision(2)}%`;

/** The larger of the drift and of the fallbacks' part in it, which other errors may hide. */
export function energyAlarmOf(start: Totals, now: Totals): number {
  const { error, scale } = energyErrorOf(start, now);
  return Math.max(Math.abs(error), Math.abs(now.fallbackEnergy)) / scale || 0;
}

function adviceFor(parameters: Parameters, fallbackShare: number): string {
  const { solver, sources, src_point_softening, timestep } = parameters;
  const { kind, family } = solverSchemes[solver];
  const hasPointMass = sources.includes('POINT_MASS');
  if (hasPointMass && !src_point_softening) {
    return 'Gas near a bare point mass cannot be followed: set src_point_softening.';
  }
  if (fallbackShare < -notableDrift && family === 'meshless') {
    return 'Lower cold_flow_gravity and cold_flow_kinetic, which keep cold gas from heating.';
  }
  if (kind === 'mesh')
    return `Try more cells${hasPointMass ? ', a larger src_point_softening' : ''} or a smaller ccfl.`;
  const remedies = [
    ...(solver === 'MFC' || solver === 'MFM' ? [] : ['solver = MFC']),
    ...(timestep === 'global' ? [] : ['timestep = global']),
    'a smaller ccfl',
  ];
  const cause = solver === 'SPH_DS' ? 'SPH_DS keeps entropy rather than energy. ' : '';
  return `${cause}Try ${remedies.join(', or ')}.`;
}

export function energyWarning({ time, start, now, parameters, worstFallback }: Findings): string {
  const { error, scale } = energyErrorOf(start, now);
  const fallbackShare = fallbackShareOf(start, now);
  const sentences = [
    `By t = ${shortNumber(time)}, the total energy is not conserved: it has drifted ${error > 0 ? 'up' : 'down'} by ${percent(error / scale)}.`,
  ];
  if (Math.abs(fallbackShare) > 0.5 * notableDrift) {
    const place = worstFallback();
    sentences.push(
      `Floors and other fallbacks have ${fallbackShare > 0 ? 'added' : 'taken'} ${percent(fallbackShare)}${place ? `, most of all at ${place}` : ''}.`,
    );
  }
  return [...sentences, adviceFor(parameters, fallbackShare)].join(' ');
}
