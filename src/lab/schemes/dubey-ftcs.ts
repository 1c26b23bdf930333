/** The unstable centred scheme makes no new extremum on certain data. This uses it there. */
import { clamp } from '../../physics/vector.ts';
import type { Cells } from '../cells.ts';
import { fastestWave } from '../clock.ts';
import { chosenPerCell, faceFluxes } from '../face-fluxes.ts';
import { centredFlux, fastestOf, viscousFlux } from '../fluxes/system.ts';
import { need } from '../laws/law.ts';
import { greatestSpeed, jumpSpeed } from '../laws/scalar-flux.ts';
import { cached, isWithin, withoutRoundOff } from '../numerics.ts';
import type { FluxRule, Scheme } from '../parts.ts';
import { chooseShockGuard } from './shock-guard.ts';

/** ΔF/ΔU of each component at face j + ½, held within the sizes of the wave speeds. */
function apparentSpeeds(
  { law, state }: Cells,
  j: number,
  significant: (jump: number) => number,
): number[] {
  const [left, right] = [state(j), state(j + 1)];
  if (law.scalar) return [jumpSpeed(law.scalar, left[0], right[0])];
  const sizes = [left, right].flatMap(law.speeds).map(Math.abs);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const [fluxLeft, fluxRight] = [law.flux(left), law.flux(right)];
  return left.map((_, k) => {
    if (significant(right[k] - left[k]) === 0) return most;
    const quotient = significant(fluxRight[k] - fluxLeft[k]) / (right[k] - left[k]);
    return (quotient < 0 ? -1 : 1) * clamp(Math.abs(quotient), least, most);
  });
}

/** Whether a centred step leaves component k of cell j between itself and its upwind neighbour. */
function safeCells(cells: Cells, lambda: number): (j: number, k: number) => boolean {
  const [significant, wind] = [cells.values, [fastestWave(cells)]].map(withoutRoundOff);
  const speeds = cached(cells.grid.count, (j) => apparentSpeeds(cells, j, significant).map(wind));
  const jump = (j: number, k: number): number =>
    significant(cells.state(j + 1)[k] - cells.state(j)[k]);
  return (j, k) => {
    const [aBehind, aAhead] = [speeds(j - 1)[k], speeds(j)[k]];
    const [behind, ahead] = [jump(j - 1, k), jump(j, k)];
    if (behind === 0 && ahead === 0) return true;
    if (aBehind * aAhead <= 0) return false;
    const beta =
      ((lambda / 2) * (aAhead * ahead + aBehind * behind)) / (aAhead > 0 ? behind : -ahead);
    return isWithin(beta, 0, 1);
  };
}

export const dubeyFtcs: Scheme = {
  summary: 'centred where that cannot ring, else local Lax–Friedrichs; not conservative',
  citation:
    'Dubey (2016), Data dependent stability of forward in time and centred in space (FTCS) ' +
    'scheme for scalar hyperbolic equations',
  build(context) {
    const { keys, law } = context;
    if (!law.scalar) need(law, 'gas');
    const isSwapped = keys.flag('swapped', false, 'centre the unsafe cells, to see them ring');
    const guard = chooseShockGuard(context);
    const flux: FluxRule = (cells, { lambda }) => {
      const { state, value } = cells;
      const signal = (j: number): number =>
        law.scalar
          ? greatestSpeed(law.scalar, value(j), value(j + 1))
          : fastestOf(law, state(j), state(j + 1));
      const centred = faceFluxes(cells, (j) => centredFlux(law, state(j), state(j + 1)));
      const viscous = faceFluxes(cells, (j) => viscousFlux(law, state(j), state(j + 1), signal(j)));
      const [isSafe, isGuarded] = [safeCells(cells, lambda), guard(cells)];
      return chosenPerCell(cells, (j, k) =>
        isSafe(j, k) !== isSwapped && !isGuarded(j) ? centred : viscous,
      );
    };
    return { flux, conservative: false, courant: 0.4 };
  },
};
