/** The names of the gas's datasets in Gadget's HDF5. Other binary formats are read in these terms. */

export const tracerPrefix = 'Tracer_';

/** The first is the usual name; the second is that of SWIFT's snapshots, where they have their own. */
export const datasetNames = {
  position: ['Coordinates'],
  velocity: ['Velocities', 'Velocity'],
  mass: ['Masses', 'Mass'],
  internalEnergy: ['InternalEnergy', 'InternalEnergies'],
  density: ['Density', 'Densities'],
  pressure: ['Pressure', 'Pressures'],
  entropy: ['Entropy', 'Entropies'],
  supportRadius: ['SmoothingLength', 'SmoothingLengths'],
  id: ['ParticleIDs', 'ParticleID'],
  held: ['Held'],
} as const;
