/** What a scheme of hydrodynamics provides. It knows nothing of cells, threads, walls or time bins. */
import type { ParticleSettings } from '../../../core/settings.ts';
import type { Gas } from '../../../physics/gas.ts';
import { addScaled, dot, normSquared, scale, type Vector } from '../../../physics/vector.ts';
import { perEndMass } from '../../base/conserved.ts';
import type { Model } from '../../base/model.ts';
import type { Module } from '../../base/module.ts';
import type { Change } from '../../base/stepping.ts';
import type { Events } from '../../base/tables.ts';
import { scalarField, vectorField, type Values } from '../../fields/field.ts';
import type { GasParticle, GasState } from '../gas.ts';

export type HydroOptions = Pick<ParticleSettings, 'solver' | 'riemann' | 'limiter' | 'faces'> & {
  gas: Gas;
  coldFlow: { gravity: number; kinetic: number };
};

export type HydroModel = Model & HydroOptions;

/** The energy is the total. Both are per mass in SPH. */
export const hydroRates = {
  energy: scalarField({ stored: 'Energy' }),
  momentum: vectorField({ stored: 'Momentum' }),
};
export type HydroRates = Values<typeof hydroRates> & { mass?: number };

export type HydroParticle = GasParticle & { signalSpeed: number; rate: HydroRates };

/** Its neighbour passes must leave the density, the pressure, the divergence and the signal speed. */
export interface Scheme<P extends HydroParticle = HydroParticle> extends Module<P> {
  /** The internal energy to end a step with, given the one that `flow` and the sources lead to. */
  safeEnergy(i: P, energy: number, flow: GasState, events: Events): number;
  /** The coefficient of artificial viscosity. */
  viscosityAlpha?(i: P): number;
  /** A limit on the step beside that of the signal speed. */
  longestStep?(i: P): number;
  /** Mends an image so that a wall holds gas up; `pull` is ρg along the wall's normal. */
  supportImage?(image: P, source: P, pull: Vector): void;
}

/** The `courant` of each family's schemes. */
export const stableSignalStep = { meshless: 0.6, sph: 0.4 };

export interface SchemeEntry {
  summary: string;
  family: 'sph' | 'meshless';
  defaultKernel: string;
  defaultEta?: number;
  /** Whether it needs a Riemann solver that finds the contact. */
  needsStar: boolean;
  /** Whether it starts from the densities of the initial conditions, if they fit the particles. */
  readsDensity?: boolean;
  /** Whether the pressure goes wrong between neighbours of very different mass. */
  needsLikeMasses?: boolean;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each has its own type of particle
  create(model: HydroModel): Scheme<any>;
}

/** From what pairs exchange to the state. That is added to `ownMass`, which is 1 if it is per mass. */
export function conservedChange(i: GasParticle, ownMass: number, step: Change): Partial<GasState> {
  const { energy, momentum, mass = 0 } = step.integral as HydroRates;
  const v = step.before.velocity;
  const perMass = perEndMass(ownMass, mass, step.predicting);
  const dv = scale(perMass, addScaled(momentum, -mass, v));
  // U = E − p²/2m, arranged so that no large terms cancel.
  const heat = energy - dot(v, momentum) + mass * (0.5 * normSquared(v) - i.start.energy);
  return { velocity: dv, energy: perMass * heat - (step.predicting ? 0 : 0.5 * normSquared(dv)) };
}
