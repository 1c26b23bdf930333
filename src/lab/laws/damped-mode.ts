/** One Fourier mode of u_t + v_x = 0, v_t + a² u_x = −(v − c u)/τ, exactly. */

type Complex = readonly [number, number];

const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
const times = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];
const over = (a: Complex, [re, im]: Complex): Complex =>
  times(a, [re / (re * re + im * im), -im / (re * re + im * im)]);
const polar = (size: number, angle: number): Complex => [
  size * Math.cos(angle),
  size * Math.sin(angle),
];

export interface LinearRelaxation {
  frozenSpeed: number;
  equilibriumSpeed: number;
  tau: number;
}

/** û(t), from u = e^{ikx} and v = `flux` · u. */
export function dampedMode(
  system: LinearRelaxation,
  k: number,
  flux: number,
  time: number,
): Complex {
  const { frozenSpeed, equilibriumSpeed, tau } = system;
  // The rates solve τs² + s + product = 0. The slow one comes from their product, or it would cancel.
  const product: Complex = [tau * (k * frozenSpeed) ** 2, k * equilibriumSpeed];
  const [re, im] = minus([1, 0], times([4 * tau, 0], product));
  // A double root is moved apart a little, which costs half the digits.
  const root = polar(Math.max(Math.sqrt(Math.hypot(re, im)), 1e-8), Math.atan2(im, re) / 2);
  const fast = times(minus([-1, 0], root), [1 / (2 * tau), 0]);
  const slow = over(product, times([tau, 0], fast));

  const term = (rate: Complex, other: Complex): Complex =>
    times(minus([0, -k * flux], other), polar(Math.exp(rate[0] * time), rate[1] * time));
  return over(minus(term(slow, fast), term(fast, slow)), minus(slow, fast));
}
