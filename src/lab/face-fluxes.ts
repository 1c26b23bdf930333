import type { Vector } from '../physics/vector.ts';
import type { Cells } from './cells.ts';

/**
 * The flux through each cell's left and right face, laid out as `Cells.values`. In a conservative
 * scheme a cell's right flux is its neighbour's left one.
 */
export interface Fluxes {
  left: Float64Array;
  right: Float64Array;
}

/** `atFace(j)` is F_{j+½}. */
export function faceFluxes(cells: Cells, atFace: (j: number) => number | Vector): Fluxes {
  const { components } = cells;
  const faces = new Float64Array((cells.grid.count + 1) * components);
  for (let j = -1; j < cells.grid.count; j++) {
    const flux = atFace(j);
    if (typeof flux === 'number') faces[j + 1] = flux;
    else for (let k = 0; k < components; k++) faces[(j + 1) * components + k] = flux[k];
  }
  return { left: faces.subarray(0, -components), right: faces.subarray(components) };
}

/** Each cell takes both its faces from the fluxes that it chooses, which is not conservative. */
export function chosenPerCell(
  cells: Cells,
  choose: (j: number, component: number) => Fluxes,
): Fluxes {
  const { components, values } = cells;
  const [left, right] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (let at = 0; at < values.length; at++) {
    const chosen = choose(Math.floor(at / components), at % components);
    left[at] = chosen.left[at];
    right[at] = chosen.right[at];
  }
  return { left, right };
}

/** Σ weights_k · terms_k */
export function combine(weights: readonly number[], terms: readonly Fluxes[]): Fluxes {
  const side = (name: keyof Fluxes): Float64Array => {
    const total = new Float64Array(terms[0][name].length);
    weights.forEach((weight, k) => {
      const term = terms[k][name];
      for (let at = 0; at < total.length; at++) total[at] += weight * term[at];
    });
    return total;
  };
  return { left: side('left'), right: side('right') };
}

/** F_{j+½} of a scalar law, for j from −1 to the last cell. */
export const fluxAt = ({ left, right }: Fluxes, j: number): number => (j < 0 ? left[0] : right[j]);
