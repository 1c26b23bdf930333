/** Initial conditions of a built-in problem. */
import type { Dimension, Mesh, Particles, ProblemRecord, State } from '../../core/state.ts';
import type { Platform } from '../../engine/platform.ts';
import { limits } from '../../simulation/limits.ts';
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import { problems } from '../index.ts';
import { lattice } from '../placement/lattice.ts';
import { triple } from '../../simulation/extent.ts';
import { product } from '../placement/layout.ts';
import { layouts } from '../placement/layouts.ts';
import { boxOf, placeSites, pointIn, refuseTooMany } from '../placement/sites.ts';
import type { Setup } from '../problem.ts';
import { problemName, resolveOptions, type OptionInput, type Options } from './options.ts';
import { addBlast, checkedGas, meshOf, particlesOf } from './states.ts';

export interface ProblemChoice {
  /** By default the lowest in which the problem exists. */
  dimension?: Dimension;
  /** Particles or cells in a row along x. */
  n?: number;
  /** As `hydro ic PROBLEM --list` shows them. */
  options?: OptionInput;
}

export interface BuiltProblem {
  state: State;
  /** Those that the problem needs: end time, gamma, boundaries and sources. */
  parameters: ParameterInput;
}

/** Mesh solvers look no further than this across a slab. */
const slabCells = 4;

/** Only a glass needs `platform`. */
export async function buildProblem(
  givenName: string,
  choice: ProblemChoice = {},
  platform?: Platform,
): Promise<BuiltProblem> {
  const name = problemName(givenName);
  const options = resolveOptions(name, { n: choice.n, ...choice.options }, choice.dimension);
  const setup = problems[name].setUp(options);
  const state =
    options.kind === 'mesh'
      ? buildMesh(setup, options)
      : await buildParticles(setup, options, platform);
  return {
    state: { ...state, problem: recordOf(name, options) },
    parameters: { ...setup.parameters, gamma: options.gamma },
  };
}

function recordOf(name: string, options: Options): ProblemRecord {
  const declared = Object.entries(options).filter(
    ([key]) => key !== 'dimension' && !(key === 'kind' && problems[name].ownSites),
  );
  return { name, options: Object.fromEntries(declared) };
}

export type InitialGas = Omit<Setup, 'parameters' | 'geometry' | 'solution'>;

export async function buildParticles(
  setup: InitialGas,
  options: Options,
  platform?: Platform,
): Promise<Particles> {
  const { dimension, gamma } = options;
  const { sites, width } = setup.sites
    ? { sites: setup.sites(), width: 0 }
    : await placeSites({
        ...options,
        platform,
        layout: layouts[options.layout],
        density: (position) => checkedGas(setup.initial(position), position).density,
        blocks: setup.blocks ?? [setup.extent],
        gradedAxes: setup.gradedAxes ?? [],
      });
  const elements = sites
    .map(({ position, mass }) => {
      const { density, velocity, pressure } = checkedGas(setup.initial(position), position);
      return { position, mass, density, velocity, pressure };
    })
    // Stretching works on a sampled density, so it can leave a site just outside an edge of the gas.
    .filter(({ density }) => density > 0);
  addBlast(elements, setup.blast, gamma);

  const box = boxOf(setup.extent, width, dimension);
  const particles = particlesOf(elements, { dimension, gamma, box });
  const { held } = setup;
  if (held) particles.held = Uint8Array.from(elements, ({ position }) => Number(held(position)));
  return particles;
}

function buildMesh(setup: InitialGas, options: Options): Mesh {
  const { dimension, gamma, n } = options;
  const [[low, high]] = setup.extent;
  const side = (high - low) / n;
  const box = boxOf(setup.extent, options.width || slabCells * side, dimension);
  const cells = triple((k) => (k < dimension ? Math.max(1, Math.round(box.size[k] / side)) : 1));
  refuseTooMany(product(cells), limits.cells, 'cells');

  const volume = product(box.size) / product(cells);
  const elements = lattice.points(cells, options).map((point) => {
    const position = pointIn(box, point);
    const { density, velocity, pressure } = checkedGas(setup.initial(position), position);
    return { position, mass: density * volume, density, velocity, pressure };
  });
  addBlast(elements, setup.blast, gamma);
  return meshOf(elements, cells, { dimension, gamma, box });
}
