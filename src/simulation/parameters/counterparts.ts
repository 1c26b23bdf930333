/** What other codes' parameters are called here. The nearest spelling is often something else. */

/** By our key: its names in SWIFT, Gadget, GIZMO, AREPO and Phantom. */
const counterparts: Record<string, string[]> = {
  tmax: ['time_end', 'TimeMax'],
  tstart: ['time_begin', 'TimeBegin'],
  dt_max: ['MaxSizeTimestep'],
  dt_min: ['MinSizeTimestep'],
  'dt_out or dt_max': ['dtmax'],
  dt_out: ['delta_time', 'TimeBetSnapshot'],
  output_times: ['time_first', 'TimeOfFirstSnapshot'],
  toutfile: ['output_list', 'OutputListFilename'],
  basename: ['SnapshotFileBase'],
  nsteps: ['nmax'],
  'ccfl, or courant for the same number': ['CFL_condition'],
  ccfl: ['CourantFac', 'C_cour', 'cfl'],
  eta: ['resolution_eta', 'hfact'],
  nngb: ['DesNumNgb'],
  boundary: ['periodic', 'PeriodicBoundariesOn'],
  box_size: ['BoxSize'],
  unit_length: ['UnitLength_in_cgs', 'UnitLength_in_cm', 'udist'],
  unit_mass: ['UnitMass_in_cgs', 'UnitMass_in_g', 'umass'],
  unit_velocity: ['UnitVelocity_in_cgs', 'UnitVelocity_in_cm_per_s'],
  gravity_constant: ['G', 'newton_G', 'GravityConstantInternal'],
  checkpoint_seconds: ['delta_hours', 'CpuTimeBetRestartFile'],
};

/** A sentence if `name`, with or without SWIFT's `Section:`, is another code's key; else nothing. */
export function counterpartAdvice(name: string): string {
  const bare = name.slice(name.lastIndexOf(':') + 1).toLowerCase();
  const found = Object.entries(counterparts).find(([, names]) =>
    names.some((other) => other.toLowerCase() === bare),
  );
  return found ? ` Its counterpart here is ${found[0]}.` : '';
}
