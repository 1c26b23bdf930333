/** The one centre that all central potentials share. */
import { add, subtract, type Vector } from '../vector.ts';
import type { SourceBox } from './source.ts';

export type Centred = { src_centre?: Vector; src_centre_offset?: Vector };

/** The values of a central potential with these numbers of its own. */
export type CentredValues<Name extends string> = Centred & Record<Name, number>;

/** From the centre to a position in the box; along a periodic axis, from its nearest image. */
export function fromCentre(
  { src_centre, src_centre_offset }: Centred,
  box: SourceBox,
): (position: Vector) => Vector {
  if (!src_centre && !src_centre_offset) return (position) => subtract(position, box.centre);
  const centre = src_centre ?? add(box.centre, src_centre_offset!);
  return (position) =>
    subtract(position, centre).map((x, k) =>
      box.periodic[k] ? x - box.size[k] * Math.round(x / box.size[k]) : x,
    );
}
