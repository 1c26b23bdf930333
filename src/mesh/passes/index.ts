/** The mesh solvers as a program for the engine. */
import { hll } from '../../physics/riemann/hll.ts';
import { riemannSolvers } from '../../physics/riemann/index.ts';
import type { HostSource } from '../../physics/sources/custom.ts';
import { zeros } from '../../physics/vector.ts';
import { gasDynamics } from '../equations.ts';
import { meshSchemes } from '../schemes.ts';
import { compressContacts, compressScalars } from '../schemes/compression.ts';
import { godunov } from '../schemes/godunov.ts';
import type { Along, Line } from '../schemes/scheme.ts';
import { meshLimiters } from '../settings.ts';
import type { MeshTables } from '../tables.ts';
import type { Context, MeshConfig, Pass } from './context.ts';
import { sourcePasses } from './sources.ts';
import { findSpeeds, findTotals } from './surveys.ts';
import { sweep } from './sweep.ts';

export function passes(
  config: MeshConfig,
  tables: MeshTables,
  host: HostSource[],
): Record<string, Pass> {
  const { equations, fluxes } = meshSchemes[config.solver];
  const gas = { gamma: config.gamma };
  const control = tables.control[0];
  const context: Context = {
    config,
    tables,
    control,
    equations,
    medium: () => ({
      gas,
      soundSpeedSquared: config.soundSpeedSquared,
      vacuumDensity: control.vacuumDensity,
    }),
  };
  const method = {
    gas,
    riemann: riemannSolvers[config.riemann],
    limiter: meshLimiters[config.limiter],
    waveSpeedFloor: config.waveSpeedFloor,
  };

  const noFluxes =
    (line: Line): Along =>
    () => [0, 0, ...zeros(line.width - 2)];
  // First-order HLL keeps density and pressure positive (Einfeldt and others 1991).
  const safeFluxes = (line: Line): Along =>
    godunov.fluxes(line, { ...method, riemann: hll, waveSpeedFloor: false });
  const isGas = equations === gasDynamics;
  const compression = (line: Line): Along =>
    isGas ? compressContacts(line, gas) : compressScalars(line);

  return {
    sweep: sweep(context, (line) => fluxes(line, method), isGas ? safeFluxes : noFluxes),
    ...(config.compresses ? { compress: sweep(context, compression, noFluxes) } : {}),
    ...sourcePasses(context, host),
    speeds: findSpeeds(context),
    totals: findTotals(context),
  };
}
