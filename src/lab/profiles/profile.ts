import type { Edges } from '../../physics/reconstructions/reconstruction.ts';

/** The edges of cell j, less its average q(j). */
export type Profile = (q: (j: number) => number, j: number) => Edges;

export const withSlope = (slope: number): Edges => ({ left: -slope / 2, right: slope / 2 });
