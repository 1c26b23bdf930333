/** The names in a snapshot. docs/formats.md describes the layout. */

export const codeName = 'meshless-hydro';

/** Raised only by a change that older releases would misread. Every older version stays readable. */
export const snapshotVersion = 1;

export const gasGroup = 'PartType0';
export const meshGroup = 'Mesh';
export const tracerPrefix = 'Tracer_';

/** The first name is written; the others are those of SWIFT's snapshots and of Gadget-3. */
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
