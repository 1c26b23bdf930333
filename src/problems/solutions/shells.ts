/**
 * A self-gravitating ball as Lagrangian shells, with G = 1: the staggered leapfrog of von Neumann and
 * Richtmyer (1950). It shares no code with the solvers that it judges.
 */

export interface Ball {
  gamma: number;
  /** At rest, and of unit radius. */
  massWithin(radius: number): number;
  internalEnergy: number;
}

/** At the middle of each shell. */
export interface ShellProfile {
  radius: number[];
  density: number[];
  velocity: number[];
  pressure: number[];
}

const [quadraticViscosity, linearViscosity, courant] = [2, 0.2, 0.4];

export function evolveShells(
  { gamma, massWithin, internalEnergy }: Ball,
  time: number,
  count = 1000,
): ShellProfile {
  // Shell k lies between the edges k and k + 1.
  const r = Float64Array.from({ length: count + 1 }, (_, k) => k / count);
  const [v, enclosed] = [r.map(() => 0), r.map(massWithin)];
  const mass = enclosed.subarray(1).map((outer, k) => outer - enclosed[k]);
  const densityOf = (k: number): number =>
    mass[k] / ((4 / 3) * Math.PI * (r[k + 1] ** 3 - r[k] ** 3));
  const rho = mass.map((_, k) => densityOf(k));
  const [P, Q] = [rho.map((each) => (gamma - 1) * each * internalEnergy), rho.map(() => 0)];

  let [now, dt, last] = [0, 0.1 / count, 0];
  while (now < time) {
    dt = Math.min(dt, time - now);
    for (let k = 1; k <= count; k++) {
      const [outside, inertia] = k < count ? [P[k] + Q[k], mass[k]] : [0, 0];
      const push =
        (4 * Math.PI * r[k] ** 2 * (P[k - 1] + Q[k - 1] - outside)) /
        (0.5 * (mass[k - 1] + inertia));
      v[k] += 0.5 * (last + dt) * (push - enclosed[k] / r[k] ** 2);
      r[k] += dt * v[k];
    }
    let next = 1.1 * dt;
    for (let k = 0; k < count; k++) {
      const [density, c] = [densityOf(k), Math.sqrt((gamma * P[k]) / rho[k])];
      const [expansion, width] = [1 / density - 1 / rho[k], r[k + 1] - r[k]];
      // Only the part of the squeeze that is not homologous is a shock.
      const squeeze = Math.max(
        0,
        v[k] - v[k + 1] + (width * (v[k] + v[k + 1])) / (r[k] + r[k + 1]),
      );
      const closing = expansion < 0 ? Math.min(squeeze, Math.max(0, v[k] - v[k + 1])) : 0;
      Q[k] = density * closing * (quadraticViscosity * closing + linearViscosity * c);
      const u = P[k] / ((gamma - 1) * rho[k]) - (0.5 * P[k] + Q[k]) * expansion;
      P[k] = u / (1 / ((gamma - 1) * density) + 0.5 * expansion);
      rho[k] = density;
      next = Math.min(next, (courant * width) / (c + 4 * Math.abs(v[k + 1] - v[k])));
    }
    [now, last, dt] = [now + dt, dt, next];
  }
  const middles = (edges: Float64Array): number[] =>
    Array.from(mass, (_, k) => 0.5 * (edges[k] + edges[k + 1]));
  return { radius: middles(r), density: [...rho], velocity: middles(v), pressure: [...P] };
}
