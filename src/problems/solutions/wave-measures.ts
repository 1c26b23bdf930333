/** The measures of a tube with one jump. */
import { exact } from '../../physics/riemann/exact.ts';
import { expectedUnless, type Domain, type Measures, type Range } from '../problem.ts';
import type { Sample } from './samples.ts';
import { densityOf, frontPosition, meanOf, within, xOf } from './statistics.ts';
import { isNullWave, undisturbedRange, type Tube } from './tube.ts';

/** The middle half, clear of the smeared edges. */
const middleOf = ([low, high]: Range): Range => [(3 * low + high) / 4, (low + 3 * high) / 4];

const overlapOf = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** Why the jump's own solution does not tell what is in `range`, if it does not. */
function reasonAgainst(range: Range, undisturbed: Range, { box }: Domain): string | undefined {
  const inBox = overlapOf(range, [box.origin[0], box.origin[0] + box.size[0]]);
  const hasLeft = range[1] < inBox[0] || range[0] > inBox[1];
  const [low, high] = hasLeft ? range : inBox;
  if (low < undisturbed[0] || high > undisturbed[1]) return 'other waves may have reached it';
  return hasLeft ? 'it has left the box' : undefined;
}

/** For each side, the density between its wave and the contact, and the place of its shock. */
export const waveMeasures =
  (tube: Tube) =>
  (samples: readonly Sample[], time: number, domain: Domain): Measures => {
    const { gas, states } = tube;
    const x0 = tube.edges[1];
    const undisturbed = undisturbedRange(tube, x0, time, domain);
    const measures: Measures = {};
    const add = (range: Range, measure: Measures): Measures =>
      Object.assign(measures, expectedUnless(reasonAgainst(range, undisturbed, domain), measure));

    for (const [k, { head, tail, behind }] of exact.waves(gas, states[0], states[1]).entries()) {
      const [name, ahead] = [k === 0 ? 'Left' : 'Right', states[k]];
      const [contact, edge] = [x0 + behind.velocity * time, x0 + tail * time];
      const plateau = middleOf(k === 0 ? [edge, contact] : [contact, edge]);
      add(plateau, {
        [`starDensity${name}`]: {
          meaning: `mean density ${name.toLowerCase()} of the contact`,
          value: meanOf(within(samples, xOf, plateau), densityOf),
          expected: behind.density,
        },
      });
      if (behind.pressure <= ahead.pressure || isNullWave(ahead, behind)) continue;
      const shock = x0 + head * time;
      const reach = Math.abs(edge - contact) / 2;
      add([shock, shock], {
        [`shock${name}`]: {
          meaning: `position of the ${name.toLowerCase()} shock`,
          value: frontPosition(
            within(samples, xOf, overlapOf([edge - reach, edge + reach], undisturbed)),
            densityOf,
            (behind.density + ahead.density) / 2,
            k === 0 ? 'right' : 'left',
          ),
          expected: shock,
        },
      });
    }
    return measures;
  };
