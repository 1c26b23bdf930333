/** The thermodynamics of a gas particle, whichever scheme moves it. */
import type { ParticleSettings } from '../../core/settings.ts';
import type { Particles } from '../../core/state.ts';
import {
  internalEnergyOf,
  isIsothermal,
  pressureOf,
  soundSpeedOf,
  type Gas,
} from '../../physics/gas.ts';
import { narrow, tolerance, widen } from '../../physics/precision.ts';
import type { Vector } from '../../physics/vector.ts';
import type { Module, ModuleEntry, Output, Run } from '../base/module.ts';
import { isCounted, roles, type Particle } from '../base/particle.ts';
import type { Prediction } from '../base/stepping.ts';
import { scalarField, type Values } from '../fields/field.ts';
import { densityUnit } from '../fields/units.ts';

/** The internal energy per mass. */
const variables = { energy: scalarField({ stored: 'InternalEnergy' }) };

const fields = {
  density: scalarField({ readIn: 'all' }),
  pressure: scalarField({ readIn: 'all' }),
  soundSpeed: scalarField({ readIn: 'all' }),
  energy: scalarField(),
  startDensity: scalarField({ group: 'step', stored: 'Density', initial: 1 }),
};

export type GasParticle = Particle & Values<typeof fields> & { start: Values<typeof variables> };
export type GasState = GasParticle['start'];

export const gasOf = ({ eos, gamma }: ParticleSettings): Gas => ({
  gamma: eos === 'isothermal' ? 1 : gamma,
});

export const primitivesOf = (i: GasParticle): Vector => [i.density, i.pressure, ...i.velocity];

/**
 * The flow may not take more than half of a particle's internal energy in one step. A stiff source
 * may, as long as it leaves some.
 */
export function flooredEnergy(start: number, energy: number, changeByFlow: number): number {
  const floor = 0.5 * start;
  return energy < 0 || (energy < floor && changeByFlow < -floor) ? floor : energy;
}

const densityNow = (i: GasParticle, { state, expansion }: Prediction): number =>
  widen(i.startDensity) / expansion ** state.position.length;

export const pressureOutput = (gas: Gas): Output<GasParticle> => ({
  ...scalarField({ powers: { mass: 1, volume: -1, velocity: 2 } }),
  value: (i, now) => pressureOf(gas, densityNow(i, now), now.state.energy),
});

/** A pressure or an entropy waits in the particle's own row, which may change ranks, for its density. */
function loadThermalState(
  { particles, frame, settings }: Run<GasParticle>,
  initial: Particles,
): void {
  const { internalEnergy, pressure, entropy, count } = initial;
  const { energy } = particles.start;
  if (settings.eos === 'isothermal')
    return energy.fill(0, count, (settings.sound_speed! / frame.speed) ** 2);
  const power = internalEnergy ? 0 : pressure ? 1 : 1 - settings.gamma;
  const given = internalEnergy ?? pressure ?? entropy!;
  const unit = frame.speed ** 2 * densityUnit(frame) ** power;
  energy.fill(0, count, (row) => given[row] / unit);
}

function convertThermalState(
  { particles, count }: Run<GasParticle>,
  initial: Particles,
  gas: Gas,
): void {
  const { start, startDensity, role } = particles;
  start.energy.fill(0, count, (row) => {
    const [given, density] = [start.energy.at(row), startDensity.at(row)];
    if (!isCounted(role.at(row)) && role.at(row) !== roles.outflowing) return given;
    return internalEnergyOf(gas, density, initial.pressure ? given : given * density ** gas.gamma);
  });
}

const create = ({ gas }: { gas: Gas }): Module<GasParticle> => ({
  variables,
  fields,
  outputs: {
    internalEnergy: {
      ...scalarField({ powers: { velocity: 2 } }),
      value: (_, now) => now.state.energy,
    },
    density: { ...scalarField({ powers: { mass: 1, volume: -1 } }), value: densityNow },
    pressure: pressureOutput(gas),
  },
  internalEnergy: ({ energy }) => energy,
  kick: isIsothermal(gas)
    ? (_, { energy }) => ({ before: {}, after: () => ({ energy }) })
    : undefined,
  limitPrediction: (i, { state, flow }) => ({
    energy: flooredEnergy(i.start.energy, state.energy, flow.energy),
  }),
  predict(i, { state, expansion }) {
    const heat = narrow(state.energy);
    // Ahead of a shock in gas with no pressure, u falls off to where it has no digits left.
    const energy = heat < tolerance(1e-25, 1e-250, heat) ? 0 : heat;
    const density = i.startDensity / expansion ** state.position.length;
    [i.energy, i.density, i.pressure] = [energy, density, pressureOf(gas, density, energy)];
    i.soundSpeed = soundSpeedOf(gas, 1, pressureOf(gas, 1, energy));
  },
  endStep(i) {
    i.startDensity = i.density;
  },
  pressureAtStart: (i) => pressureOf(gas, i.startDensity, narrow(i.start.energy)),
  follow(i, mean) {
    const pressure = mean((j) => j.pressure);
    if (!isIsothermal(gas)) i.start.energy = internalEnergyOf(gas, i.density, pressure);
  },

  load: loadThermalState,
  start(run, initial, reevaluate) {
    if (initial.internalEnergy || isIsothermal(gas)) return;
    convertThermalState(run, initial, gas);
    reevaluate(true);
  },
  fillInflow({ particles, settings, frame }, start, end) {
    const { density, pressure } = settings.inflow!;
    const energy = isIsothermal(gas)
      ? settings.sound_speed! ** 2
      : internalEnergyOf(gas, density, pressure);
    particles.start.energy.fill(start, end, energy / frame.speed ** 2);
    particles.startDensity.fill(start, end, density / densityUnit(frame));
  },
  signalSpeed: ({ particles }, row) => particles.soundSpeed.at(row),
});

export const thermodynamics: ModuleEntry<{ gas: Gas }, GasParticle> = {
  configure: (settings) => ({ gas: gasOf(settings) }),
  create,
};
