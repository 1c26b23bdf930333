/** Bell, Colella and Trangenstein's form of Osher's flux, after Lin (1989): a path of straight legs. */
import type { Gas } from '../gas.ts';
import { backgroundOf, characteristics, linearisedJump } from './characteristics.ts';
import {
  average,
  conservedJump,
  conservedOf,
  minus,
  plusScaled,
  sideOf,
  soundSpeed,
  type Conserved,
} from './euler.ts';
import { hllFlux } from './hll.ts';
import { contactLeg, fluxAlong, type Leg } from './path.ts';
import type { Direction, RiemannSolver } from './solver.ts';
import { orVacuum } from './vacuum.ts';

function straightLeg(gas: Gas, start: Conserved, end: Conserved, s: Direction): Leg {
  const [from, to] = [start, end].map((state) => sideOf(gas, state));
  const [fromSpeed, toSpeed] = [from, to].map((side) => side.velocity + s * soundSpeed(gas, side));
  return {
    from,
    to,
    fromSpeed,
    toSpeed,
    sonic: () =>
      sideOf(gas, plusScaled(start, fromSpeed / (fromSpeed - toSpeed), minus(end, start))),
  };
}

export const bell: RiemannSolver = {
  summary: "Bell's flux: Osher's in physical order along straight legs, with no powers",
  isothermal: false,
  flux: orVacuum((gas, left, right) => {
    const [start, end] = [left, right].map((side) => conservedOf(gas, side));
    const mean = backgroundOf(gas, sideOf(gas, average(start, end)));
    const waves = characteristics(
      gas,
      mean,
      linearisedJump(gas, mean, conservedJump(gas, left, right)),
    );
    const first = straightLeg(
      gas,
      start,
      plusScaled(start, waves[0].strength, waves[0].vector),
      -1,
    );
    const last = straightLeg(gas, plusScaled(end, -waves[2].strength, waves[2].vector), end, 1);

    const corners = [first.from, first.to, last.from, last.to];
    const hasPath = corners.every((side) => side.density > 0 && side.pressure > 0);
    if (!hasPath) return hllFlux(gas, left, right);
    return fluxAlong(gas, left, right, [
      first,
      contactLeg(first.to, last.from, mean.velocity),
      last,
    ]);
  }),
};
