/** Jiang and Shu, "Efficient implementation of weighted ENO schemes" (1996). */
import type { Profile } from './profile.ts';

/** The edge of the cell c on the side of d and e. */
function edge(a: number, b: number, c: number, d: number, e: number): number {
  const weight = (ideal: number, curvature: number, slope: number): number =>
    ideal / (1e-6 + (13 / 12) * curvature ** 2 + slope ** 2 / 4) ** 2;
  const behind = weight(0.1, a - 2 * b + c, a - 4 * b + 3 * c);
  const centred = weight(0.6, b - 2 * c + d, b - d);
  const ahead = weight(0.3, c - 2 * d + e, 3 * c - 4 * d + e);
  const blend =
    behind * (2 * a - 7 * b + 11 * c) +
    centred * (-b + 5 * c + 2 * d) +
    ahead * (2 * c + 5 * d - e);
  return blend / (6 * (behind + centred + ahead));
}

export const weno5: Profile = (q, j) => {
  const [a, b, c, d, e] = [q(j - 2), q(j - 1), q(j), q(j + 1), q(j + 2)];
  return { left: edge(e, d, c, b, a) - c, right: edge(a, b, c, d, e) - c };
};
