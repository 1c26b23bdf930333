/** Hydrodynamics: the chosen scheme, with the step limits and the safeguards that all schemes share. */
import { alongAdiabat, isIsothermal } from '../../../physics/gas.ts';
import { narrow } from '../../../physics/precision.ts';
import { dot, norm, scale } from '../../../physics/vector.ts';
import { isFree } from '../../base/loops.ts';
import type { Model } from '../../base/model.ts';
import type { Context, ModuleEntry } from '../../base/module.ts';
import { scalarField } from '../../fields/field.ts';
import { derivativeOf, penetrationOf } from '../../time/criteria.ts';
import { gasOf, type GasState } from '../gas.ts';
import { massRatioWarning } from './mass-ratio.ts';
import type { HydroOptions, HydroParticle, Scheme } from './scheme.ts';
import { particleSchemes } from './schemes.ts';

const largestVolumeChange = Math.log(1.4);
/** As shares of the signal speed and of the internal energy. */
const [largestKick, largestCooling] = [0.25, 0.25];
/** Gas colder than this share of the signal speed is left to the floors, or its step would vanish. */
const leastSoundShare = 0.05;
/** For the same reason, those two criteria shorten a step by at most this factor. */
const stiffest = 16;

/**
 * A light particle beside heavy or crowded ones is pushed far harder than the signal speed tells.
 * Its kick must stay below that speed, and it must not spend most of its heat in one step.
 */
function stiffStep(context: Context, i: HydroParticle): number {
  const { velocity, energy } = derivativeOf(context, i) as GasState;
  const heat = narrow(i.start.energy) + (leastSoundShare * i.signalSpeed) ** 2;
  const [kick, cooling] = [norm(velocity.map(narrow)), -narrow(energy)];
  const frequency = Math.max(
    kick / (largestKick * i.signalSpeed),
    cooling / (largestCooling * heat),
  );
  return isFree(context, i) && i.signalSpeed > 0 ? 1 / frequency : Infinity;
}

function create(options: HydroOptions, model: Model): Scheme {
  const { solver, gas } = options;
  const scheme: Scheme = particleSchemes[solver].create({ ...model, ...options });
  return {
    ...scheme,
    ...(particleSchemes[solver].needsLikeMasses && massRatioWarning(solver)),
    fields: { ...scheme.fields, signalSpeed: scalarField({ group: 'step' }) },

    stepLimit(i, _, limit, context) {
      const frequency = Math.max(
        i.signalSpeed / penetrationOf(context, i),
        Math.abs(i.divergence) * (1 / largestVolumeChange),
      );
      const usual = Math.min(1 / frequency, limit);
      const stiff = Math.max(stiffStep(context, i), usual / stiffest);
      return Math.min(usual, stiff, scheme.longestStep?.(i) ?? Infinity);
    },

    /**
     * The internal energy is what the total leaves over, and in cold gas that may be negative or mere
     * truncation error. The gas then follows its adiabat. As in the dual-energy method of Bryan et al.
     * (1995), the total is not forgotten: the difference stays with the particle, as a debt, and is
     * made good once a shock has heated it.
     */
    applyFloors(i, { state: { energy, mass }, flow }, dt, events) {
      if ((dt === 0 && energy >= 0) || isIsothermal(gas)) return { energy };
      let repaid = energy;
      if (i.energyDebt !== 0) {
        // A debt is paid from dissipation alone, so the entropy does not fall.
        const adiabatic = alongAdiabat(gas, i.start.energy, i.density / i.startDensity);
        repaid = Math.max(energy - i.energyDebt / mass, Math.min(energy, adiabatic));
      }
      return { energy: scheme.safeEnergy(i, repaid, flow, events) };
    },

    /** Continues the pressure that holds the gas up against gravity into the wall. */
    mirror(image, source, flip, offset) {
      if (!model.hasGravity) return;
      const pull = scale(source.density, source.gravity).map((g, k) => (flip[k] < 0 ? g : 0));
      const rise = dot(pull, offset);
      // Gas too cold to stand up by itself gets no more than it can bear.
      const share =
        Math.abs(rise) > 0.75 * source.pressure ? (0.75 * source.pressure) / Math.abs(rise) : 1;
      image.pressure = source.pressure + share * rise;
      scheme.supportImage?.(image, source, scale(share, pull));
    },
  };
}

export const hydro: ModuleEntry<HydroOptions, HydroParticle> = {
  configure(settings) {
    const { solver, riemann, limiter, faces } = settings;
    const coldFlow = { gravity: settings.cold_flow_gravity, kinetic: settings.cold_flow_kinetic };
    return { solver, riemann, limiter, faces, coldFlow, gas: gasOf(settings) };
  },
  create,
};
