/** What each entry of a SWIFT parameter file means here. docs/formats.md has the same as a table. */
import type { Units } from '../../core/state.ts';
import { limits } from '../../simulation/limits.ts';
import type { ParameterInput } from '../../simulation/parameters/keys.ts';
import type { Entries } from './entries.ts';

/** Our key that takes the entry's value as it is, or a function that gives our parameters. */
type Rule = keyof ParameterInput | Mapping;
type Mapping = (name: string, entries: Entries) => ParameterInput;

/** For an entry that changes the physics unless it has this value. */
const onlyIf =
  (harmless: number, lacking: string): Mapping =>
  (name, entries) =>
    entries.number(name) === harmless
      ? {}
      : entries.refuse(name, `${lacking}. Set it to ${harmless}`);

const withoutFloor = onlyIf(0, 'there is no floor on the temperature here, except to cooling');

const unit =
  (key: `unit_${keyof Units}`): Rule =>
  (name, entries) =>
    ({ [key]: entries.number(name), convert_units: true }) as ParameterInput;

export const rules: Record<string, Rule> = {
  'InternalUnitSystem:UnitLength_in_cgs': unit('unit_length'),
  'InternalUnitSystem:UnitMass_in_cgs': unit('unit_mass'),
  'InternalUnitSystem:UnitVelocity_in_cgs': unit('unit_velocity'),
  'PhysicalConstants:G': 'gravity_constant',

  'TimeIntegration:time_begin': 'tstart',
  'TimeIntegration:time_end': 'tmax',
  'TimeIntegration:dt_min': 'dt_min',
  'TimeIntegration:dt_max': 'dt_max',

  'Snapshots:basename': (name, { text }) => ({
    basename: [text('Snapshots:subdir'), text(name)].filter(Boolean).join('/'),
  }),
  'Snapshots:delta_time': (name, entries) =>
    entries.number('Snapshots:output_list_on') ? {} : regularOutputs(name, entries),
  'Snapshots:output_list_on': (name, { number, text, refuse }) =>
    number(name)
      ? { toutfile: text('Snapshots:output_list') ?? refuse(name, 'it needs output_list') }
      : {},
  'Restarts:delta_hours': (name, { number }) => ({ checkpoint_seconds: 3600 * number(name)! }),

  'SPH:resolution_eta': 'eta',
  'SPH:CFL_condition': 'courant',
  'SPH:h_max': 'h_max',
  'SPH:initial_temperature': onlyIf(0, "the gas keeps the file's internal energy here"),
  'SPH:minimal_temperature': (name, entries) =>
    entries.sections.includes('LambdaCooling') ? {} : withoutFloor(name, entries),
  'SPH:particle_splitting': onlyIf(0, 'particles are not split here'),

  'InitialConditions:periodic': (name, { number }) => ({
    boundary: number(name) ? 'periodic' : 'open',
  }),
  // Moving the box one way is moving the particles the other.
  'InitialConditions:shift': (name, { numbers }) =>
    numbers(name).some(Boolean) ? { box_origin: numbers(name).map((x) => 0 - x) } : {},
  'InitialConditions:replicate': onlyIf(1, 'the box is not replicated here'),
  'InitialConditions:generate_gas_in_ics': onlyIf(0, 'no gas is made from dark matter here'),
  'InitialConditions:cleanup_h_factors': onlyIf(0, 'there is no cosmology here'),
  'InitialConditions:cleanup_velocity_factors': onlyIf(0, 'there is no cosmology here'),

  'ConstantPotential:g_cgs': (name, { number, numbers, refuse }) => {
    const [length, velocity] = ['Length', 'Velocity'].map(
      (base) =>
        number(`InternalUnitSystem:Unit${base}_in_cgs`) ??
        refuse(name, 'it needs InternalUnitSystem'),
    );
    const [x, y, z] = numbers(name).map((g) => (g * length) / velocity ** 2 || undefined);
    return { src_const_acc_x: x, src_const_acc_y: y, src_const_acc_z: z };
  },
};

/** SWIFT writes at time_first + k delta_time, which is `dt_out` if that passes through 0. */
function regularOutputs(name: string, { number, refuse }: Entries): ParameterInput {
  const [interval, first = 0] = [number(name)!, number('Snapshots:time_first')];
  const [begin = 0, end = 0] = ['begin', 'end'].map((key) => number(`TimeIntegration:time_${key}`));
  if (!(interval > 0)) refuse(name, 'it must be above 0');
  const offset = Math.abs(first / interval - Math.round(first / interval));
  if (offset < 1e-9 && first <= begin + interval) return { dt_out: interval };

  const skipped = Math.max(0, Math.floor((begin - first) / interval));
  const count = Math.floor((end - first) / interval + 1e-9) + 1 - skipped;
  if (count > limits.outputs)
    refuse(name, `it asks for ${count} snapshots, and the limit is ${limits.outputs}`);
  const at = (k: number): number => Number((first + (skipped + k) * interval).toPrecision(15));
  return count > 0 ? { output_times: Array.from({ length: count }, (_, k) => at(k)) } : {};
}

/**
 * Galaxy-formation models. SWIFT's plain gas examples carry these sections along, and they act only
 * with a flag such as --cooling, so they draw a warning of their own and not a refusal.
 */
export const dormantSections = /^EAGLE/;

/** Sections that ask for physics which a run here lacks, unless a rule reads them. */
export const refusedSections: [RegExp, string][] = [
  [/^(Cosmology|Neutrino)$/, 'cosmological expansion'],
  [/^Gravity$/, "self-gravity with SWIFT's settings (ours is self_gravity = true)"],
  [/Potential$/, 'this external potential'],
  [/Forcing$|^BoundaryParticles$/, 'this forcing'],
  [/^MHD$/, 'magnetic fields'],
  [/^EoS$/, "SWIFT's other equations of state"],
  [/Cooling$|Floor$/, 'this cooling or floor'],
  [/^Stars$|StarFormation$|Feedback$|AGN$|Sink$|Supernovae|Wind$/, 'stars, sinks and feedback'],
  [/RT$/, 'radiative transfer'],
];
