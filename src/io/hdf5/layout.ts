/** The names in a snapshot, besides those of particle-set/names.ts. docs/formats.md has the layout. */

export const codeName = 'meshless-hydro';

/** Raised only by a change that older releases would misread. Every older version stays readable. */
export const snapshotVersion = 1;

export const gasGroup = 'PartType0';
export const meshGroup = 'Mesh';
