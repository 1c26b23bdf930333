/** Where two snapshots differ: a profile in 1D, and else a map. */
import { powersOfFields } from '../../simulation/units/convert.ts';
import { errorsIn, normFields } from '../norms.ts';
import type { Figure } from '../plot/figure.ts';
import type { Field } from '../plot/gas/fields.ts';
import { mapPanel } from '../plot/gas/map.ts';
import { profilePanel } from '../plot/gas/profile-panel.ts';
import type { Difference } from './difference.ts';

export function differenceFigure({ coarser, finer, finerGas }: Difference): Figure {
  const { dimension, kind } = coarser.state;
  const errors = coarser.samples.map((sample, row) => {
    const exact = finerGas[row];
    return exact && errorsIn({ sample, exact });
  });
  const hasMap = dimension === 2 || (dimension === 3 && kind === 'particles');
  const panels = normFields.map((name) => {
    const isSigned = name !== 'velocity';
    const field: Field = {
      name,
      label: isSigned ? `Δ ${name}` : `|Δ ${name}|`,
      powers: powersOfFields(dimension)[name],
      isSigned,
      values: Float64Array.from(errors, (error) => error?.[name] ?? NaN),
    };
    return hasMap
      ? mapPanel(coarser, field, { pixels: 600 })
      : profilePanel([coarser], [], field, {});
  });
  return { title: `${coarser.name} − ${finer.name}`, panels };
}
