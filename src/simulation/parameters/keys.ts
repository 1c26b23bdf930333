/**
 * Every parameter, declared once. The parser, the types and docs/parameters.md all come from here,
 * and the choices come from the tables of methods.
 */
import type { z } from 'zod';
import { boundaryKinds } from '../../core/settings.ts';
import type { Units } from '../../core/state.ts';
import { meshLimiters } from '../../mesh/settings.ts';
import { outputFields } from '../../particles/modules/diagnostics.ts';
import { moduleParameters } from '../../particles/species/index.ts';
import { integrators } from '../../physics/integrators/index.ts';
import { kernels } from '../../physics/kernels/index.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import { sources } from '../../physics/sources/index.ts';
import type { SourceKey } from '../../physics/sources/source.ts';
import { limits } from '../limits.ts';
import { solverAliases, solverSchemes } from '../solver-kinds.ts';
import { only, type Condition } from './conditions.ts';
import {
  anyNumber,
  listOf,
  nonNegative,
  onOrOff,
  positive,
  real,
  text,
  unitOf,
  whole,
  word,
  type ValueType,
} from './value-types.ts';

export interface Key<T = unknown> {
  type: ValueType<T>;
  meaning: string;
  default?: T;
  /** What holds without it, in words, where that is not one fixed value. */
  otherwise?: string;
  only?: Condition;
  /** Whether `hydro resume --set` may change it. */
  resumable?: boolean;
}

type Keys = Record<string, Key>;

const stepping = {
  tmax: {
    type: nonNegative,
    default: 0,
    resumable: true,
    meaning: 'Stop at this time; 0 is no limit. A run needs `tmax` or `nsteps`',
  },
  nsteps: {
    type: whole(0),
    default: 0,
    resumable: true,
    meaning: 'Stop after this many steps in all; 0 is no limit',
  },
  tstart: {
    type: anyNumber,
    otherwise: "the file's time",
    meaning: 'The time of the initial conditions',
  },
  ccfl: {
    type: real('a number above 0, up to 1', (value) => value > 0 && value <= 1),
    default: 0.9,
    resumable: true,
    meaning: "The fraction of the solver's stable step to take",
  },
  courant: {
    type: positive,
    only: only.particles,
    resumable: true,
    meaning: "The Courant number C of Δt = 2C H/v_sig, as in SWIFT's SPH, in place of `ccfl`",
  },
  force_dt: {
    type: nonNegative,
    default: 0,
    resumable: true,
    meaning: 'A fixed step; 0 is off. The run stops once it is no longer stable',
  },
  dt_min: {
    type: nonNegative,
    default: 0,
    resumable: true,
    meaning: 'Stop if the stable step falls below this; 0 stops only a step that has collapsed',
  },
  dt_max: {
    type: nonNegative,
    default: 0,
    resumable: true,
    meaning: 'The longest step, of any particle; 0 is no limit',
  },
  timestep: {
    type: word(['global', 'individual']),
    default: 'global',
    only: only.particles,
    meaning: 'One step for all particles, or a power-of-two step for each',
  },
} satisfies Keys;

const method = {
  solver: {
    type: word([...Object.keys(solverSchemes), ...Object.keys(solverAliases)]),
    otherwise: 'MFC for particles, or MFM if faces is given; GODUNOV for a mesh',
    meaning: 'The scheme',
  },
  kernel: {
    type: word(Object.keys(kernels)),
    otherwise: "the solver's",
    only: only.particles,
    meaning: 'The smoothing kernel',
  },
  eta: {
    type: nonNegative,
    otherwise: "the solver's or the kernel's",
    only: only.particles,
    meaning: 'The smoothing length in mean particle spacings; 0 is as if not given',
  },
  nngb: {
    type: nonNegative,
    only: only.particles,
    meaning: 'The mean number of neighbours, in place of `eta`; 0 is as if not given',
  },
  h_max: {
    type: positive,
    otherwise: 'what the box allows',
    only: only.particles,
    meaning: 'The largest smoothing length',
  },
  riemann: {
    type: word(Object.keys(riemannSolvers)),
    default: 'HLLC',
    only: only.godunovType,
    meaning: 'The Riemann solver',
  },
  limiter: {
    type: word(Object.keys(meshLimiters)),
    otherwise: "the solver's",
    only: only.limited,
    meaning: 'The slope limiter',
  },
  wave_speed_floor: {
    type: onOrOff,
    default: false,
    only: only.gasOnMesh,
    meaning:
      'Widens the fan of `riemann = HLL` around a slowly moving shock, which stops it ringing',
  },
  compression: {
    type: real('a number from 0 to 1', (value) => value >= 0 && value <= 1),
    default: 0,
    only: only.mesh,
    meaning:
      "The strength of Harten's artificial compression, which keeps contacts sharp; 0 is off",
  },
  faces: {
    type: word(['VILA', 'IVANOVA']),
    default: 'VILA',
    only: only.openFaces,
    meaning: "Whose effective faces to use. Ivanova's are known to fail on moving particles",
  },
  particle_motion: {
    type: word(['moving', 'steered', 'fixed']),
    default: 'moving',
    only: only.massFlux,
    meaning: 'With the flow, also nudged towards an even spacing, or not at all',
  },
  cold_flow_gravity: {
    type: nonNegative,
    default: 0.01,
    only: only.meshless,
    meaning:
      'Gas follows its adiabat where its thermal energy is below this share of the work of gravity across one particle; 0 is off',
  },
  cold_flow_kinetic: {
    type: nonNegative,
    default: 0,
    only: only.meshless,
    meaning:
      'The same, for a share of the thermal plus the kinetic energy relative to the neighbours; 0 is off',
  },
  precision: {
    type: word(['mixed', 'double']),
    default: 'mixed',
    meaning: 'Pair arithmetic in float32 or in float64. The state is always float64',
  },
} satisfies Keys;

const gas = {
  eos: { type: word(['ideal', 'isothermal']), default: 'ideal', meaning: 'The equation of state' },
  gamma: {
    type: real('a number above 1', (value) => value > 1),
    otherwise: "the file's, else 5/3",
    only: only.idealGas,
    meaning: 'The adiabatic index',
  },
  sound_speed: { type: positive, only: only.isothermal, meaning: 'c in P = c²ρ; required' },
} satisfies Keys;

const unitKey = (base: keyof Units, cgs: string): Key<number> => ({
  type: unitOf(base),
  otherwise: "the file's",
  meaning: `The unit of ${base}, in ${cgs} or by name`,
});

const units = {
  unit_length: unitKey('length', 'cm'),
  unit_mass: unitKey('mass', 'g'),
  unit_velocity: unitKey('velocity', 'cm/s'),
  convert_units: {
    type: onOrOff,
    default: false,
    meaning:
      "Converts a file's numbers from its own units to these. Otherwise the numbers stay, and only their label changes",
  },
  gravity_constant: {
    type: positive,
    otherwise: "the file's, else from the units",
    only: only.massesGravitate,
    meaning: "Newton's G, in the units of the run",
  },
} satisfies Keys;

const selfGravity = {
  self_gravity: {
    type: onOrOff,
    default: false,
    meaning:
      'Whether the gas attracts itself. It needs 3D, open or reflecting ends, and one process',
  },
  softening: {
    type: positive,
    otherwise: "a third of each particle's support radius",
    only: only.selfGravity,
    meaning: 'The Plummer-equivalent length below which gravity is softened',
  },
  gravity_tolerance: {
    type: real('a number above 0, up to 0.1', (value) => value > 0 && value <= 0.1),
    default: 1e-3,
    only: only.selfGravity,
    resumable: true,
    meaning: "About the relative error of a particle's acceleration",
  },
} satisfies Keys;

const boundaryEnds = listOf(
  word([...boundaryKinds, '0', '1', '2']),
  2,
  `one of ${boundaryKinds.join(', ')}; or two, for the low and the high end`,
);

const domain = {
  ndim: { type: whole(1, 3), otherwise: "the file's", meaning: 'The number of dimensions' },
  nx: {
    type: whole(1, limits.cells),
    otherwise: '100',
    only: only.meshFile,
    meaning:
      'Cells per axis for a two-state file, or along x for particles that a mesh solver takes',
  },
  box_size: {
    type: listOf(positive, 3, 'one number above 0, or one per axis'),
    otherwise: "the file's",
    meaning: 'The sides of the box',
  },
  box_origin: {
    type: listOf(anyNumber, 3, 'one number, or one per axis'),
    otherwise: "the file's, else 0",
    meaning: 'The lower corner of the box',
  },
  boundary: {
    type: boundaryEnds,
    otherwise: 'open if the file says that it is not periodic, else periodic',
    meaning:
      'The ends of every axis; `open` is vacuum. Also 0 for periodic, ' +
      '1 for reflective with a mesh file and transmissive with a particle file, ' +
      'and 2 for transmissive with a mesh file',
  },
  boundary_x: { type: boundaryEnds, otherwise: 'as boundary', meaning: 'The ends of the x axis' },
  boundary_y: {
    type: boundaryEnds,
    otherwise: 'as boundary',
    only: only.dimensions(2),
    meaning: 'The ends of the y axis',
  },
  boundary_z: {
    type: boundaryEnds,
    otherwise: 'as boundary',
    only: only.dimensions(3),
    meaning: 'The ends of the z axis',
  },
  inflow_density: { type: positive, only: only.inflow, meaning: 'Of the entering gas; required' },
  inflow_speed: {
    type: positive,
    only: only.inflow,
    meaning: 'Of the entering gas, along the inward normal; required',
  },
  inflow_pressure: {
    type: nonNegative,
    only: only.inflow,
    meaning: 'Of the entering gas; required unless the gas is isothermal',
  },
} satisfies Keys;

const sourceNames = [...new Set(['NONE', ...Object.keys(sources)])];

const sourceChoice = {
  sources: {
    type: listOf(word(sourceNames), sourceNames.length, `any of ${sourceNames.join(', ')}`, 0),
    otherwise: 'those with a parameter that is given and not 0',
    only: only.gasDynamics,
    meaning: 'External forces, heating and cooling',
  },
  integrator: {
    type: word(Object.keys(integrators)),
    default: 'RK2',
    only: only.anySource,
    meaning: 'How sources that are not stiff are integrated',
  },
  splitting: {
    type: word(['STRANG', 'FIRST_ORDER']),
    default: 'STRANG',
    meaning:
      'How the step is split between the flow and the sources, and in WAF and MUSCL between the axes',
  },
} satisfies Keys;

const point = listOf(anyNumber, 3, 'one number per axis');
const withCentre = only.needed('centre', 'with a central potential');
const coolingColumns = ['T', 'logT', 'Lambda', 'logLambda', 'skip'];

/** Keys that are no one source's own, or that name a file. */
const sourceExtras = {
  src_centre: {
    type: point,
    otherwise: 'the centre of the box',
    only: withCentre,
    meaning: 'The centre of all central potentials',
  },
  src_centre_offset: {
    type: point,
    only: withCentre,
    meaning: 'The same, measured from the centre of the box',
  },
  src_cooling_table: {
    type: text,
    only: only.source('COOLING_TABLE'),
    meaning:
      'A file of Λ in erg cm³/s against T in K, in the working directory or beside the parameter file',
  },
  src_cooling_columns: {
    type: listOf(word(coolingColumns), 1000, `for each, one of ${coolingColumns.join(', ')}`),
    only: only.source('COOLING_TABLE'),
    meaning:
      'What the first columns of that file hold; required with it. Logarithms are to base 10',
  },
} satisfies Keys;

const rangeTypes = { positive, 'non-negative': nonNegative, any: anyNumber };

function sourceKeyType({ range, choices, isList }: SourceKey): ValueType<unknown> {
  const number = rangeTypes[range ?? 'any'];
  if (isList) return listOf(number, limits.coolingRows, `a list, each ${number.accepts}`);
  return choices ? word(choices) : number;
}

const sourceKeys: Keys = Object.fromEntries(
  Object.entries(sources).flatMap(([source, { parameters }]) =>
    Object.entries(parameters).map(([name, key]) => [
      name,
      { ...key, type: sourceKeyType(key), only: only.source(source) },
    ]),
  ),
);

const moduleKeys: Keys = Object.fromEntries(
  Object.entries(moduleParameters()).map(([name, { range, ...key }]) => [
    name,
    { ...key, type: rangeTypes[range ?? 'any'], only: only.particles },
  ]),
);

const outputNames = Object.keys(outputFields);

const output = {
  basename: {
    type: text,
    otherwise: 'the names of the initial conditions and the method',
    meaning: "The start of each output file's name; may include a folder",
  },
  output_format: {
    type: word(['hdf5', 'text', 'swift']),
    otherwise:
      "text for initial conditions in Ivkovic's formats, swift for a snapshot written so, else hdf5",
    meaning: 'The format of snapshots',
  },
  output_fields: {
    type: listOf(word(outputNames), outputNames.length, `any of ${outputNames.join(', ')}`, 0),
    only: only.particles,
    meaning:
      'Further datasets for the snapshots. They are found at every step, which slows the run',
  },
  foutput: {
    type: whole(0),
    default: 0,
    resumable: true,
    meaning: 'A snapshot every so many steps; 0 is off',
  },
  dt_out: {
    type: nonNegative,
    default: 0,
    resumable: true,
    meaning: 'A snapshot at each multiple of this time; 0 is off',
  },
  output_times: {
    type: listOf(anyNumber, limits.outputs, `up to ${limits.outputs} increasing numbers`),
    resumable: true,
    meaning: 'A snapshot at each of these times',
  },
  toutfile: {
    type: text,
    resumable: true,
    meaning:
      'A file of output times, one a line, in the working directory or beside the parameter file',
  },
  checkpoint_seconds: {
    type: nonNegative,
    default: 300,
    resumable: true,
    meaning: 'Wall time between checkpoints; 0 writes one after every step',
  },
  verbose: {
    type: whole(0, 3),
    default: 0,
    resumable: true,
    meaning: '1 prints the parameters and the step log; 2 and 3 also each file and the timings',
  },
  nstep_log: {
    type: whole(0),
    default: 0,
    resumable: true,
    meaning: 'Keep only every so many steps in the step log and the totals; 0 keeps all',
  },
} satisfies Keys;

export const keySections: Record<string, Keys> = {
  'Time steps': stepping,
  Method: method,
  Gas: { ...gas, ...moduleKeys },
  Units: units,
  'Box and boundaries': domain,
  'Self-gravity': selfGravity,
  Sources: { ...sourceChoice, ...sourceKeys, ...sourceExtras },
  Output: output,
};

export const keys: Keys = Object.assign({}, ...Object.values(keySections));

/** Keys that say the same thing in different ways. A run takes one of each group. */
export const rivalKeys: readonly (readonly string[])[] = [
  ['eta', 'nngb'],
  ['ccfl', 'courant'],
  ['foutput', 'dt_out', 'output_times', 'toutfile'],
  ['src_centre', 'src_centre_offset'],
  ['src_cooling_table', 'src_cooling_lambdas'],
  ['src_cooling_table', 'src_cooling_temperatures'],
  ...Object.values(sources)
    .flatMap(({ parameters }) => Object.entries(parameters))
    .flatMap(([name, { insteadOf }]) => (insteadOf ? [[insteadOf, name]] : [])),
];

type Declared = typeof stepping &
  typeof method &
  typeof gas &
  typeof units &
  typeof domain &
  typeof selfGravity &
  typeof sourceChoice &
  typeof output;

type Values = { [Name in keyof Declared]: z.output<Declared[Name]['type']['schema']> };
type SourceValues<T> = { [name: `src_${string}`]: T | undefined };

/** Parameters as a program gives them: each a value, or its text as in a parameter file. */
export type ParameterInput = { [Name in keyof Values]?: Values[Name] | string } & SourceValues<
  number | string | number[] | string[]
>;

/** Checked values, with no defaults added. */
export type GivenParameters = Partial<Values> & SourceValues<number>;

type AlwaysResolved = {
  [Name in keyof Declared]: Declared[Name] extends { default: unknown } ? Name : never;
}[keyof Declared];

/** All that decides a run, with defaults filled in and aliases replaced. */
export type Parameters = GivenParameters &
  Pick<Values, AlwaysResolved | 'solver' | 'ndim' | 'sources'>;
