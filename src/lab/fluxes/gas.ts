/** The solvers' own Riemann solvers, as two-point fluxes. */
import { type Gas, isIsothermal } from '../../physics/gas.ts';
import { eulerFlux } from '../../physics/riemann/euler.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import { hartenDelta, roeFlux } from '../../physics/riemann/roe.ts';
import type { RiemannSolver } from '../../physics/riemann/solver.ts';
import { normalName } from '../keys.ts';
import { sideOfState, vectorOf } from '../laws/gas-state.ts';
import type { Builder } from '../parts.ts';
import type { PairFlux } from './system.ts';

export function gasFluxes(gas: Gas): Record<string, Builder<PairFlux>> {
  const adapted =
    (flux: RiemannSolver['flux']): PairFlux =>
    (left, right, { lambda }) => {
      const side = sideOfState(gas, left);
      const isUniform = left.every((value, k) => value === right[k]);
      return vectorOf(
        gas,
        isUniform ? eulerFlux(gas, side) : flux(gas, side, sideOfState(gas, right), 1 / lambda),
      );
    };

  const table: Record<string, Builder<PairFlux>> = {};
  for (const [name, solver] of Object.entries(riemannSolvers)) {
    if (solver.isothermal || !isIsothermal(gas))
      table[normalName(name)] = () => adapted(solver.flux);
  }
  return {
    ...table,
    godunov: table.exact,
    'roe-harten'({ keys }) {
      const delta = keys.number('delta', hartenDelta, "Harten's width, in dx/dt", { min: 0 });
      return adapted((_, left, right, gridSpeed) =>
        roeFlux(gas, left, right, () => delta * gridSpeed!),
      );
    },
  };
}
