import type { Dimension } from '../core/state.ts';
import { kernels } from '../physics/kernels/index.ts';
import type { Parameters } from '../simulation/parameters/keys.ts';

/** The support radius H over the smoothing length h, for the formats that store h. */
export function supportRatio(parameters: Parameters | undefined, dimension: Dimension): number {
  const kernel = kernels[parameters?.kernel ?? ''] ?? kernels.CUBIC_SPLINE;
  return Math.sqrt(kernel.shape(dimension).supportRatioSquared);
}
