/** Which of the datasets that no solver reads go on to the snapshots, and the warning that says so. */
import type { Extra, Particles } from '../../core/state.ts';
import { alone } from '../../engine/ranks.ts';
import { datasetsRead } from '../../particles/species/index.ts';
import type { Parameters } from '../parameters/keys.ts';
import { findRepeatedId } from '../repeated-id.ts';
import { solverSchemes } from '../solver-kinds.ts';

const magnetic = /magnetic|^b(field|fld|xyz|_?[xyz])?$|vectorpotential/i;

/** Datasets that stand for physics which a run here lacks. */
const missingPhysics: [RegExp, string][] = [
  [magnetic, 'The magnetic field is ignored: the gas runs unmagnetised.'],
  [/material/i, 'The materials are ignored: all particles are one gas.'],
  [/^dustfrac/i, 'The dust is ignored: all of the mass is gas.'],
];

/** Quantities that change as the gas flows, so that a copy would be out of date after one step. */
const changing = [
  magnetic,
  /densit|pressure|energ|entrop|temperature|sound|mach|volume|smoothing|soften|veloc|momentum/i,
  /poten|acce|force|^div|diverg|curl|^rot|vortic|grad|laplacian|shear|tensor|viscos|diffus|alpha|dedner/i,
  /time_?(step|bin)|neighbo|ngb|cent(er|re)ofmass|rates?$|luminos|electron|neutral|ioni[sz]|cool/i,
  /^(dt|t|cs|psi|tstop|sfr|deltavxyz|dustfrac)$/i,
];

/** Labels whose names hold one of the words above. */
const lasting = /^initial|birth|ids?$/i;

export const isLasting = (name: string): boolean =>
  lasting.test(name) || !changing.some((pattern) => pattern.test(name));

export interface ExtraSelection {
  /** With those that a module of the solver reads. */
  carried?: Record<string, Extra>;
  leftOut: string[];
  /** Absent if the file has no such datasets. */
  message?: string;
}

export function selectExtras(
  { extras = {}, id }: Particles,
  parameters: Partial<Parameters>,
  ranks = alone,
): ExtraSelection {
  const { solver, output_format } = parameters;
  const pick = (chosen: string[]): ExtraSelection['carried'] =>
    chosen.length > 0 ? Object.fromEntries(chosen.map((name) => [name, extras[name]])) : undefined;
  const read = datasetsRead(parameters).filter((name) => Object.hasOwn(extras, name));
  const names = Object.keys(extras).filter((name) => !read.includes(name));
  if (names.length === 0) return { carried: pick(read), leftOut: [] };

  const obstacle =
    (solverSchemes[solver ?? '']?.kind === 'mesh' && 'a mesh has no place for them') ||
    (output_format === 'text' && 'text snapshots have no place for them') ||
    (findRepeatedId(id, ranks) !== undefined && 'the IDs do not tell the particles apart');
  const kept = obstacle ? [] : names.filter(isLasting);
  const leftOut = names.filter((name) => !kept.includes(name));
  const reason = obstacle || 'they change with the flow';
  const sentences = [
    'some datasets have no effect on the run.',
    ...missingPhysics
      .filter(([pattern]) => names.some((name) => pattern.test(name) && !isZero(extras[name])))
      .map(([, sentence]) => sentence),
    kept.length > 0 && `Copied to the snapshots unchanged: ${kept.join(', ')}.`,
    leftOut.length > 0 && `Left out, as ${reason}: ${leftOut.join(', ')}.`,
  ];
  return {
    carried: pick([...read, ...kept]),
    leftOut,
    message: sentences.filter(Boolean).join(' '),
  };
}

const isZero = ({ values }: Extra): boolean => !values.some(Boolean);
