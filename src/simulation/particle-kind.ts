/** The particle solvers, as the simulation sees them. */
import type { ParticleSettings } from '../core/settings.ts';
import type { Particles } from '../core/state.ts';
import { particlesFromMesh } from '../mesh/convert.ts';
import { outputFields } from '../particles/modules/diagnostics.ts';
import { stableSignalStep } from '../particles/modules/hydro/scheme.ts';
import { particleSchemes } from '../particles/modules/hydro/schemes.ts';
import { moduleParameters } from '../particles/species/index.ts';
import { kernels } from '../physics/kernels/index.ts';
import { limiters } from '../physics/limiters/index.ts';
import { riemannSolvers } from '../physics/riemann/index.ts';
import { unitBallVolume } from '../physics/vector.ts';
import { shortNumber, type Warn } from './messages.ts';
import type { Parameters } from './parameters/keys.ts';
import type { Refuse } from './parameters/resolve.ts';
import { selfGravityOf } from './parameters/self-gravity.ts';
import { settingsOf, type SolverContext, type SolverKind } from './solver-kind.ts';

export const particleKind: SolverKind = {
  schemes: particleSchemes,
  // `faces` is a choice that only MFM and MFV have.
  defaultSolver: ({ faces }) => (faces ? 'MFM' : 'MFC'),
  boundaryNumbers: ['periodic', 'transmissive'],

  complete(parameters, refuse, warn) {
    const { solver, riemann } = parameters;
    const scheme = particleSchemes[solver];
    if (scheme.needsStar && !riemannSolvers[riemann].star) {
      refuse(
        'riemann',
        `${solver} needs a Riemann solver that finds the contact, such as HLLC; ${riemann} does not.`,
      );
    }
    if (parameters.limiter && !(parameters.limiter in limiters)) {
      refuse(
        'limiter',
        `${parameters.limiter} needs five cells in a line, so it works only on a mesh.`,
      );
    }
    if (parameters.force_dt > 0 && parameters.timestep === 'individual') {
      refuse(
        'force_dt',
        'force_dt gives all particles one step, so it cannot go with timestep = individual.',
      );
    }
    if (parameters.faces === 'IVANOVA' && parameters.particle_motion !== 'fixed') {
      warn(
        "Ivanova's faces are known to fail on moving particles. They are safe in MFV with particle_motion = fixed.",
      );
    }
    refuseOutputFields(parameters, refuse);
    const kernel = parameters.kernel ?? scheme.defaultKernel;
    return {
      ...{ kernel, eta: etaOf(parameters, kernel, refuse), nngb: undefined },
      ...{ ccfl: ccflOf(parameters, kernel, warn), courant: undefined },
    };
  },

  nameParts: ({ solver }) => [solver],

  adopt: (state, { gamma = 1 }) =>
    state.kind === 'mesh' ? particlesFromMesh(state, { gamma }) : state,

  async create(initial, context) {
    const { createParticleSolver } = await import('../particles/solver.ts');
    return createParticleSolver(
      initial as Particles,
      particleSettingsOf(context),
      context.platform,
    );
  },

  async restore(saved, context) {
    const { restoreParticleSolver } = await import('../particles/solver.ts');
    return restoreParticleSolver(saved, particleSettingsOf(context), context.platform);
  },
};

function particleSettingsOf(context: SolverContext): ParticleSettings {
  const { kernel, eta, timestep, h_max, particle_motion, faces } = context.parameters;
  const { cold_flow_gravity, cold_flow_kinetic } = context.parameters;
  const declared = moduleParameters();
  const moduleValues = Object.entries(context.parameters).filter(([name]) => name in declared);
  return {
    ...settingsOf(context),
    kernel: kernel as string,
    eta: eta as number,
    timestep,
    h_max,
    particle_motion,
    faces,
    cold_flow_gravity,
    cold_flow_kinetic,
    selfGravity: selfGravityOf(context.parameters),
    output_fields: context.parameters.output_fields,
    moduleValues: Object.fromEntries(moduleValues) as Record<string, number>,
  };
}

function refuseOutputFields(
  { output_fields = [], output_format, solver }: Parameters,
  refuse: Refuse,
): void {
  if (output_fields.length > 0 && output_format === 'text') {
    refuse(
      'output_fields',
      'Text snapshots have no place for output_fields. Set output_format = hdf5.',
    );
  }
  const { family } = particleSchemes[solver];
  const missing = output_fields.find((name) => (outputFields[name].family ?? family) !== family);
  if (missing) refuse('output_fields', `${solver} has no ${missing}.`);
}

/** Δt = 2C H/v_sig is `ccfl` times the scheme's own multiple of h/v_sig. */
function ccflOf({ ccfl, courant, ndim, solver }: Parameters, kernel: string, warn: Warn): number {
  if (!courant) return ccfl;
  const supportRatio = Math.sqrt(kernels[kernel].shape(ndim).supportRatioSquared);
  const largest = stableSignalStep[particleSchemes[solver].family] / (2 * supportRatio);
  if (courant <= largest) return courant / largest;
  warn(
    `The Courant number ${courant} is above the ${shortNumber(largest)} at which ${solver} is stable, which is taken instead.`,
  );
  return 1;
}

const largestEta = 5;

function etaOf(parameters: Parameters, kernel: string, refuse: Refuse): number {
  const { ndim: d, nngb, solver } = parameters;
  const shape = kernels[kernel].shape(d);
  const supportRatio = Math.sqrt(shape.supportRatioSquared);
  const neighboursAt = (eta: number): number => unitBallVolume(d) * (supportRatio * eta) ** d;

  // A scheme's own eta was chosen for its own kernel.
  const { defaultKernel, defaultEta } = particleSchemes[solver];
  const usual = (kernel === defaultKernel && defaultEta) || kernels[kernel].defaultEta;
  const eta = nngb ? (nngb / neighboursAt(1)) ** (1 / d) : parameters.eta || usual;

  // At this eta, a particle's own weight is already all the density that is asked for.
  const least = (shape.normalisation * shape.w(0)) ** (1 / d) / supportRatio;
  if (eta > least && eta <= largestEta) return eta;
  const name = nngb ? 'nngb' : 'eta';
  const [low, high, suited] = [least, largestEta, usual].map((x) =>
    Number((nngb ? neighboursAt(x) : x).toPrecision(4)),
  );
  return refuse(
    name,
    `${name} = ${nngb || eta} is out of range: ${kernel} in ${d}D needs more than ${low} and at most ${high}, and ${suited} suits it.`,
  );
}
