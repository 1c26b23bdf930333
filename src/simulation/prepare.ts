/** From initial conditions and parameters as they were given to what a solver can start from. */
import { InputError } from '../core/errors.ts';
import type { Box, Dimension, Particles, State } from '../core/state.ts';
import { alone, overRanks, sumOverRanks, type Ranks } from '../engine/ranks.ts';
import { checkLengths, countOf, findBadValues } from './check-state.ts';
import { describeBox, Extent, triple } from './extent.ts';
import { selectExtras } from './extras/select.ts';
import { requireParticleMemory } from './memory-need.ts';
import { axisNames, counted, ignoreWarning, shortNumber, type Warn } from './messages.ts';
import type { GivenParameters, ParameterInput, Parameters } from './parameters/keys.ts';
import { parseParameters, placeOf, type Origins } from './parameters/parse.ts';
import { refuserFor, resolveParameters, type ResolveOptions } from './parameters/resolve.ts';
import { checkSources } from './parameters/sources.ts';
import { findRepeatedId } from './repeated-id.ts';
import { boundariesOf } from './solver-kind.ts';
import { kindOf, requireDivisible, solverSchemes } from './solver-kinds.ts';
import { inGivenUnits } from './units/convert.ts';

export interface PrepareOptions extends ResolveOptions {
  /** What to call the initial conditions in messages, such as their file. */
  source?: string;
  /** If the state is one rank's share. The checks then cover all shares. */
  ranks?: Ranks;
}

export interface Prepared {
  initial: State;
  parameters: Parameters;
  source: string;
}

/** The arrays of `state` are never changed. */
export function prepare(state: State, input: ParameterInput, options: PrepareOptions): Prepared {
  const { source = 'The initial conditions', origins = {}, warn = ignoreWarning } = options;
  const { ranks = alone } = options;
  const given = parseParameters(input, origins);
  checkLengths(state);
  if (ranks.size > 1 && state.kind === 'mesh') {
    throw new InputError(`${source} is a mesh, and MPI ranks can share only particles.`);
  }
  if (sumOverRanks(ranks, countOf(state)) === 0)
    throw new InputError(`${source}: there is no gas.`);
  const [badValue] = findBadValues(state, ranks);
  if (badValue) throw new InputError(`${source}: ${badValue}.`);

  const note: Warn = (message) => warn(`${source}: ${message}`);
  const placed = place(state, given, { origins, warn: note, ranks });
  const parameters = resolveParameters(given, placed, options);
  checkSources(parameters, placed.box, boundariesOf(parameters), refuserFor(origins));
  requireDivisible(parameters, ranks);
  const { kind } = solverSchemes[parameters.solver];
  if (kind === 'mesh' && parameters.output_format === 'swift') {
    throw new InputError("SWIFT's layout holds particles, not a mesh. Set output_format = hdf5.");
  }
  if (kind === 'particles') requireParticleMemory(countOf(placed), placed.dimension, source);
  const axes = axisNames.slice(0, placed.dimension);
  if (placed.isolated && axes.some((axis) => !(given[`boundary_${axis}`] ?? given.boundary))) {
    note('it says that it is not periodic, so the ends are open. Set boundary if that is wrong.');
  }
  if (!given.gamma) noteOtherGamma(placed, parameters, note);

  const { units, gravityConstant } = placed;
  const adopted = { ...kindOf(parameters).adopt(placed, parameters, note), units, gravityConstant };
  const extras = placed.kind === 'particles' ? selectExtras(placed, parameters, ranks) : undefined;
  if (extras?.message) note(extras.message);
  const initial =
    adopted.kind === 'particles'
      ? { ...tidyParticles(adopted, parameters, source, note, ranks), extras: extras?.carried }
      : adopted;
  return { initial, parameters, source };
}

/** The gas with the units, the dimension, the box and the time that the parameters give it. */
export function place(
  state: State,
  given: GivenParameters,
  { origins = {}, warn = ignoreWarning, ranks = alone }: PrepareOptions,
): State {
  const dimension = dimensionOf(state, given, origins, ranks);
  const gas = inGivenUnits({ ...state, dimension }, given, warn);
  const time = given.tstart ?? gas.time;
  return {
    ...gas,
    box: boxOf(gas.box, dimension, given, origins),
    time,
    // An exact solution goes by the problem's own clock.
    problem: time === gas.time ? gas.problem : undefined,
  };
}

/** A snapshot that states no gamma still shows it, in P = (γ − 1) ρ u. */
function noteOtherGamma(gas: State, { gamma }: Parameters, note: Warn): void {
  if (gas.kind === 'mesh' || !gamma || gas.gamma !== undefined) return;
  const { pressure, density, internalEnergy } = gas;
  if (!pressure || !density || !internalEnergy) return;
  const implied = pressure
    .subarray(0, 1000)
    .map((P, row) => 1 + P / (density[row] * internalEnergy[row]))
    .filter((value) => value > 1 && value < Infinity)
    .sort();
  const median = implied[implied.length >> 1];
  if (Math.abs(median / gamma - 1) > 0.01) {
    note(
      `its pressures fit gamma = ${Number(median.toPrecision(4))}, but it states none, and the run takes ${shortNumber(gamma)}. Set gamma.`,
    );
  }
}

/** `ndim` may drop axes along which the gas does not extend. */
function dimensionOf(
  state: State,
  { ndim }: GivenParameters,
  origins: Origins,
  ranks: Ranks,
): Dimension {
  if (ndim === undefined || ndim === state.dimension) return state.dimension;
  const extent =
    state.kind === 'particles'
      ? new Extent().include(state.position).includeOtherRanks(ranks)
      : undefined;
  const dropped = [0, 1, 2].slice(ndim, state.dimension);
  if (dropped.length > 0 && dropped.every((axis) => extent?.isFlat(axis))) return ndim as Dimension;
  throw new InputError(
    `${placeOf(origins, 'ndim')}ndim = ${ndim}, but the initial conditions are ${state.dimension}D.`,
  );
}

function boxOf(stated: Box, dimension: Dimension, given: GivenParameters, origins: Origins): Box {
  const perAxis = (name: 'box_size' | 'box_origin', otherwise: Box['size']): Box['size'] => {
    const values = given[name];
    if (values && values.length > 1 && values.length < dimension) {
      throw new InputError(
        `${placeOf(origins, name)}${name} needs one value or ${dimension}, not ${values.length}.`,
      );
    }
    return values ? triple((axis) => values[axis] ?? values[0]) : otherwise;
  };
  const box = {
    origin: perAxis('box_origin', stated.origin),
    size: perAxis('box_size', stated.size),
  };
  for (let axis = 0; axis < dimension; axis++) {
    const end = box.origin[axis] + box.size[axis];
    if (Number.isFinite(end) && end > box.origin[axis]) continue;
    throw new InputError(
      `The box ${describeBox(box, dimension)} has no proper side along ${axisNames[axis]}. Set box_size.`,
    );
  }
  return box;
}

function tidyParticles(
  gas: Particles,
  parameters: Parameters,
  source: string,
  note: Warn,
  ranks: Ranks,
): Particles {
  const { sound_speed } = parameters;
  const internalEnergy = sound_speed
    ? new Float64Array(gas.count).fill(sound_speed ** 2)
    : gas.internalEnergy;
  if (!(internalEnergy ?? gas.pressure ?? gas.entropy)) {
    throw new InputError(
      `${source}: the particles have no internal energy, pressure or entropy. Give one of them.`,
    );
  }
  const repeatedId = findRepeatedId(gas.id, ranks);
  if (repeatedId !== undefined) note(`the ID ${repeatedId} belongs to more than one particle.`);

  const [moved] = overRanks(
    ranks,
    [firstUnusedComponent(gas.velocity, gas.dimension) % 3],
    Math.max,
  );
  if (moved >= 0) note(`velocities along ${axisNames[moved]} are dropped in ${gas.dimension}D.`);
  return {
    ...gas,
    position: wrapped(gas, parameters, note, ranks),
    velocity: flattened(gas.velocity, gas.dimension),
    internalEnergy,
    // Found afresh, so that good, bad and missing smoothing lengths all give the same run.
    supportRadius: undefined,
    density: solverSchemes[parameters.solver].readsDensity ? gas.density : undefined,
  };
}

const firstUnusedComponent = (vectors: Float64Array, dimension: Dimension): number =>
  dimension === 3 ? -1 : vectors.findIndex((value, index) => index % 3 >= dimension && value !== 0);

function flattened(vectors: Float64Array, dimension: Dimension): Float64Array {
  if (firstUnusedComponent(vectors, dimension) < 0) return vectors;
  return vectors.map((value, index) => (index % 3 < dimension ? value : 0));
}

/** The positions, brought into the box along periodic axes. */
function wrapped(gas: Particles, parameters: Parameters, note: Warn, ranks: Ranks): Float64Array {
  let position = flattened(gas.position, gas.dimension);
  const outside = new Uint8Array(gas.count);
  for (const [axis, [end]] of boundariesOf(parameters).entries()) {
    const low = gas.box.origin[axis];
    const side = gas.box.size[axis];
    for (let row = 0; end === 'periodic' && row < gas.count; row++) {
      const x = position[3 * row + axis];
      if (x >= low && x < low + side) continue;
      if (position === gas.position) position = position.slice();
      const inside = x - side * Math.floor((x - low) / side);
      position[3 * row + axis] = inside >= low && inside < low + side ? inside : low;
      outside[row] = 1;
    }
  }
  const moved = sumOverRanks(
    ranks,
    outside.reduce((sum, flag) => sum + flag, 0),
  );
  if (moved > 0) {
    note(
      `wrapped ${counted(moved, 'particle')} into the periodic box ${describeBox(gas.box, gas.dimension)}.`,
    );
  }
  return position;
}
