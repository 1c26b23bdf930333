/** SWIFT's sections for external potentials and for cooling, each of which is read as a whole. */
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import { gravityConstantIn, parseUnit } from '../../simulation/units/names.ts';
import type { Units } from '../../core/state.ts';
import type { Entries } from './entries.ts';

/** The entries of one section, by their bare keys. */
type Section = Pick<Entries, 'number' | 'numbers' | 'required' | 'refuse'>;
type SectionRule = (section: Section, entries: Entries) => ParameterInput;

function unitsOf({ required }: Entries): Units {
  const [length, mass, velocity] = ['Length', 'Mass', 'Velocity'].map((base) =>
    required(`InternalUnitSystem:Unit${base}_in_cgs`),
  );
  return { length, mass, velocity };
}

/** An absolute position is among the particles once they are shifted, and here they stay put. */
function centreOf({ number, numbers }: Section, entries: Entries): ParameterInput {
  const [position, shift] = [numbers('position'), entries.numbers('InitialConditions:shift')];
  if (number('useabspos')) return { src_centre: position.map((x, k) => x - (shift[k] ?? 0)) };
  return position.some(Boolean) ? { src_centre_offset: position } : {};
}

const central =
  (rule: SectionRule): SectionRule =>
  (section, entries) => ({ ...rule(section, entries), ...centreOf(section, entries) });

/** Within R₂₀₀ the mean density is 200 times the critical one. `share` of M₂₀₀ is the halo's. */
function nfwHalo({ required }: Section, criticalDensity: number, share: number): ParameterInput {
  const [mass, concentration] = [required('M_200'), required('concentration')];
  const radius = Math.cbrt(mass / ((4 / 3) * Math.PI * 200 * criticalDensity));
  return {
    src_nfw_mass: share * mass,
    src_nfw_radius: radius / concentration,
    src_nfw_concentration: concentration,
  };
}

/** 3H²/8πG, for H = 100 h km/s/Mpc. */
function criticalDensityOf(h: number, entries: Entries): number {
  const units = unitsOf(entries);
  const G = entries.number('PhysicalConstants:G') ?? gravityConstantIn(units);
  const H = (h * parseUnit('100 km/s/Mpc')!.cgs * units.length) / units.velocity;
  return (3 * H ** 2) / (8 * Math.PI * G);
}

/** SWIFT takes this for the halo of NFW_MN, whatever `epsilon` says. */
const discHaloSoftening = 0.05;
/** SWIFT's defaults. */
const [primordialHydrogen, ionisationTemperature] = [0.752, 1e4];

export const sectionRules: Record<string, SectionRule> = {
  PointMassPotential: central(({ number, required }) =>
    number('softening')
      ? { src_plummer_mass: required('mass'), src_plummer_radius: number('softening') }
      : { src_point_mass: required('mass') },
  ),
  IsothermalPotential: central(({ required }) => ({
    src_isothermal_speed: required('vrot'),
    src_isothermal_core: required('epsilon'),
  })),
  HernquistPotential: central(({ number, required, refuse }) => {
    if (number('idealizeddisk')) {
      refuse(
        'idealizeddisk',
        'what that means depends on how SWIFT was built. Give mass and scalelength',
      );
    }
    return {
      src_hernquist_mass: required('mass'),
      src_hernquist_radius: required('scalelength'),
      src_hernquist_softening: number('epsilon'),
    };
  }),
  NFWPotential: central((section, entries) => {
    const { number, required } = section;
    const share = 1 - (number('bulgefraction') ?? 0) - (number('diskfraction') ?? 0);
    return {
      ...nfwHalo(section, criticalDensityOf(required('h'), entries), share),
      src_nfw_softening: number('epsilon'),
    };
  }),
  NFW_MNPotential: central((section) => ({
    ...nfwHalo(section, section.required('critical_density'), 1),
    src_nfw_softening: discHaloSoftening,
    src_disc_mass: section.required('Mdisk'),
    src_disc_radius: section.required('Rdisk'),
    src_disc_height: section.required('Zdisk'),
  })),
  SineWavePotential({ number, required, refuse }) {
    if (number('growth_time')) refuse('growth_time', 'potentials are steady here. Set it to 0');
    return { src_sine_amplitude: required('amplitude'), src_sine_wavelength: 1 };
  },

  LambdaCooling({ required }, entries) {
    const X = entries.number('SPH:H_mass_fraction') ?? primordialHydrogen;
    const floor = entries.required('SPH:minimal_temperature');
    const ionised =
      floor > (entries.number('SPH:H_ionization_temperature') ?? ionisationTemperature);
    if (!(floor > 0))
      entries.refuse('SPH:minimal_temperature', 'cooling needs a floor above 0 here');
    entries.warn(
      'cooling stops at minimal_temperature, but gas that is colder, or expands below it, is not heated as in SWIFT.',
    );
    return {
      src_cooling_lambdas: required('lambda_nH2_cgs'),
      src_cooling_hydrogen: X,
      // With a constant Λ, μ serves only to turn the floor into an energy.
      src_cooling_mu: ionised ? 4 / (3 + 5 * X) : 4 / (1 + 3 * X),
      src_cooling_min_temperature:
        floor * (entries.number('InternalUnitSystem:UnitTemp_in_cgs') ?? 1),
    };
  },
};

export function sectionParameters(name: string, entries: Entries): ParameterInput {
  const section: Section = {
    number: (key) => entries.number(`${name}:${key}`),
    numbers: (key) => entries.numbers(`${name}:${key}`),
    required: (key) => entries.required(`${name}:${key}`),
    refuse: (key, reason) => entries.refuse(`${name}:${key}`, reason),
  };
  return sectionRules[name](section, entries);
}
