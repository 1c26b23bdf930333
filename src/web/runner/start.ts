/** What a run starts from: a built-in problem or a dropped file. */
import type { Snapshot } from '../../analysis/plot/gas/snapshot.ts';
import { InputError } from '../../core/errors.ts';
import type { Dimension, State } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';
import { soundSpeedOf } from '../../physics/gas.ts';
import { norm } from '../../physics/vector.ts';
import { buildProblem } from '../../problems/build/build.ts';
import { problems } from '../../problems/index.ts';
import { keys, keySections, type ParameterInput } from '../../simulation/parameters/keys.ts';
import { solverSchemes } from '../../simulation/solver-kinds.ts';
import type { DroppedGas, Settings } from '../protocol.ts';

export interface Start {
  /** For messages. */
  source: string;
  state: State;
  parameters: ParameterInput;
  /** Of the run's files on the command line. */
  stem: string;
  /** The file of initial conditions there, and the commands that make it. */
  file: string;
  commands: string[];
}

export async function problemStart(
  { problem, dim, n }: Settings,
  solver: string,
  platform: Platform,
): Promise<Start> {
  const isMesh = solverSchemes[solver].kind === 'mesh';
  if (isMesh && problems[problem].ownSites) {
    throw new InputError(`${problem} is made of particles, and ${solver} needs a mesh.`);
  }
  const options = isMesh ? { kind: 'mesh' } : {};
  const choice = { dimension: Number(dim) as Dimension, n: Number(n), options };
  const { state, parameters } = await buildProblem(problem, choice, platform);
  const stem = `${problem}-${solver}`;
  const file = `${stem}.h5`;
  const command = `hydro ic ${problem} --dim ${dim} --n ${n}${isMesh ? ' --set kind=mesh' : ''} -o ${file}`;
  return { source: problem, state, parameters, stem, file, commands: [command] };
}

/** A file's method goes with its own solver. Its plan of outputs has no use here. */
export function droppedStart({ name, state, parameters }: DroppedGas, solver: string): Start {
  const unused = { ...keySections.Output, ...(solver !== parameters.solver && keySections.Method) };
  const kept = Object.entries(parameters).filter(
    ([key, value]) =>
      !(key in unused) &&
      key !== 'nsteps' &&
      `${value ?? ''}` !== '' &&
      value !== keys[key].default,
  );
  const stem = `${name.replace(/\.[^.]*$/, '').replace(/[^\w-]/g, '_')}-${solver}`;
  return {
    source: name,
    state,
    parameters: Object.fromEntries(kept) as ParameterInput,
    stem,
    file: name,
    commands: [],
  };
}

/** The time in which sound and the flow, at their mean speed, cross the box. */
export function crossingTime({ samples, state, gamma }: Snapshot): number {
  const sum = samples.reduce(
    (total, { density, pressure, velocity }) =>
      total + (soundSpeedOf({ gamma }, density, pressure) || 0) + norm(velocity),
    0,
  );
  return (Math.max(...state.box.size.slice(0, state.dimension)) * samples.length) / sum;
}
