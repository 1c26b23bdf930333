/** A field of the gas on the pixels of a view. */
import type { Mesh, Particles } from '../../../core/state.ts';
import { kernels } from '../../../physics/kernels/index.ts';
import type { Raster } from '../figure.ts';
import { deposit } from './deposit.ts';
import type { Snapshot } from './snapshot.ts';
import { lengthOf, requireFewCopies, type View } from './view.ts';

/**
 * In a plane, A = Σ V_j A_j W_j / Σ V_j W_j, which is exact for a constant however the particles
 * lie. A projection gives the mass-weighted mean of `value`, or without one the mass per area.
 */
function rasterOfParticles(
  snapshot: Snapshot,
  value: Float64Array | undefined,
  view: View,
  pixels: readonly number[],
): Raster {
  const particles = snapshot.state as Particles;
  const { position, mass, density, dimension } = particles;
  const { across, up, isProjected } = view;
  const spread = {
    position,
    supportRadius: particles.supportRadius!,
    kernel: kernels[snapshot.parameters.kernel!].shape(dimension),
    weight: isProjected ? mass : mass.map((m, j) => m / density![j]),
    value: value ?? mass,
  };
  // A kernel is at least a pixel wide, and so reaches that far into the window from outside.
  const reach = Math.max(lengthOf(across.shown) / pixels[0], lengthOf(up.shown) / pixels[1]);
  requireFewCopies(snapshot, view, reach);
  const sums = deposit(spread, view, pixels);
  const values = value ? sums.weighted.map((sum, k) => sum / sums.weight[k]) : sums.weight;
  const { columns, rows } = sums;
  return { columns, rows, values, xRange: across.shown, yRange: up.shown };
}

function rasterOfMesh({ cells }: Mesh, values: Float64Array, { across, up }: View): Raster {
  return { columns: cells[0], rows: cells[1], values, xRange: across.box, yRange: up.box };
}

/** A mesh keeps its own cells. */
export function rasterOfGas(
  snapshot: Snapshot,
  values: Float64Array | undefined,
  view: View,
  pixels: readonly number[],
): Raster {
  const { state } = snapshot;
  if (state.kind === 'mesh') return rasterOfMesh(state, values ?? state.density, view);
  return rasterOfParticles(snapshot, values, view, pixels);
}
