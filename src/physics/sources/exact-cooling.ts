/**
 * Townsend (2009): du/dt = −ρ C(u) has a closed solution where C is a piecewise power law. Here the
 * time is counted down piece by piece, since one integral over all of them would lose the digits of
 * the pieces that cool quickly. All times are at unit density.
 */

/** From `energy` up to the next piece, the cooling time u/C is `coolingTime` (u/energy)^`slope`. */
export interface Piece {
  energy: number;
  coolingTime: number;
  slope: number;
}

/** The lowest piece starts at the floor, and the highest has no end. */
export interface CoolingCurve {
  count: number;
  /** `crossingTime` is the time to cool through the whole piece. */
  piece(index: number): Piece & { crossingTime: number };
}

/** (eˣ − 1)/x and ln(1 + x)/x, with all their digits near 0. */
const relativeExp = (x: number): number => (x === 0 ? 1 : Math.expm1(x) / x);
function relativeLog(x: number): number {
  const rounded = 1 + x;
  return rounded === 1 ? 1 : Math.log(rounded) / (rounded - 1);
}

export const coolingTimeAt = ({ energy, coolingTime, slope }: Piece, u: number): number =>
  coolingTime * Math.exp(slope * Math.log(u / energy));

/** From u down to the start of the piece. */
function timeToLeave({ energy, coolingTime, slope }: Piece, u: number): number {
  const depth = Math.log(u / energy);
  return coolingTime * depth * relativeExp(slope * depth);
}

/** u (1 − slope t/t_cool)^(1/slope), but not below the piece. */
function cooledWithin(piece: Piece, u: number, time: number): number {
  const share = time / coolingTimeAt(piece, u);
  const x = -piece.slope * share;
  return x > -1 ? Math.max(piece.energy, u * Math.exp(-share * relativeLog(x))) : piece.energy;
}

const numbersPerPiece = 4;

export const tabulateCurve = (pieces: readonly Piece[]): number[] =>
  pieces.flatMap((piece, k) => [
    piece.energy,
    piece.coolingTime,
    piece.slope,
    timeToLeave(piece, (pieces[k + 1] ?? piece).energy),
  ]);

export const tabulatedCurve = (count: number, lookUp: (index: number) => number): CoolingCurve => ({
  count,
  piece(index) {
    const [energy, coolingTime, slope, crossingTime] = [0, 1, 2, 3].map((k) =>
      lookUp(numbersPerPiece * index + k),
    );
    return { energy, coolingTime, slope, crossingTime };
  },
});

/** By bisection. */
function pieceOf({ count, piece }: CoolingCurve, u: number): number {
  let index = 0;
  for (let stride = 2 ** Math.floor(Math.log2(count)); stride > 0; stride >>= 1) {
    const higher = Math.min(index + stride, count - 1);
    index = (piece(higher).energy <= u ? higher : index) | 0;
  }
  return index;
}

/** The internal energy after a time. Gas at the floor or below it does not cool. */
export function cooled(curve: CoolingCurve, start: number, time: number): number {
  if (!(start > curve.piece(0).energy)) return start;
  let [index, u, timeLeft] = [pieceOf(curve, start), start, time];
  let timeInPiece = timeToLeave(curve.piece(index), u);
  while (index > 0 && timeInPiece < timeLeft) {
    timeLeft -= timeInPiece;
    u = curve.piece(index).energy;
    // Lanes that have left the loop still load, so the index must stay in range.
    index = Math.max(index - 1, 0) | 0;
    timeInPiece = curve.piece(index).crossingTime;
  }
  return cooledWithin(curve.piece(index), u, timeLeft);
}
