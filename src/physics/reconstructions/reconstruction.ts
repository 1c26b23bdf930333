/** The values of a cell's profile at its two faces. */
export interface Edges {
  left: number;
  right: number;
}

/** A profile from five averages on a uniform line of cells. */
export interface Reconstruction {
  summary: string;
  /**
   * The edges of the middle cell, less its average, from the four jumps between the five cells.
   * They can be negative for positive data: a gas needs a fallback to the average.
   */
  edges(jumps: readonly number[]): Edges;
}

/**
 * The κ family of van Leer, from limited jumps behind and ahead of the cell. κ = 1/3 is the
 * parabola that matches three averages.
 */
export function kappaEdges(behind: number, ahead: number, kappa: number): Edges {
  return {
    left: -((1 + kappa) * behind + (1 - kappa) * ahead) / 4,
    right: ((1 + kappa) * ahead + (1 - kappa) * behind) / 4,
  };
}
