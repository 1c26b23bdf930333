export interface Limiter {
  summary: string;
  /**
   * The limited difference φ(r) · local, with r = upwind / local. Finite for all finite arguments,
   * zeros included.
   */
  difference(upwind: number, local: number): number;
}
