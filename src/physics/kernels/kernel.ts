/** A smoothing kernel W(r, H) = C H^(−d) w(r / H) in one dimension d (Dehnen and Aly 2012). */
export interface KernelShape {
  /** C */
  normalisation: number;
  /** Γ², where the support radius is H = Γh. */
  supportRatioSquared: number;
  /** w(q) for any q ≥ 0; exactly 0 from q = 1 on. */
  w(q: number): number;
  /** dw/dq, likewise. */
  dw(q: number): number;
}

export interface Kernel {
  summary: string;
  /** The smoothing length in mean particle spacings that suits it. */
  defaultEta: number;
  shape(dimension: number): KernelShape;
}

/** (x)₊ */
export const positivePart = (x: number): number => Math.max(0, x);
