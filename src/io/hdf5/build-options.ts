/** What AREPO and Gadget-4 fix when they are compiled, and record in the group Config. */
import type { Dimension } from '../../core/state.ts';
import { parseNumber } from '../../simulation/number-text.ts';
import type { Attributes } from './attributes.ts';

/** An option is a number, or its text in C, such as `(7.0/5.0)`. NaN for any other text. */
function valueOf(config: Attributes, name: string): number | undefined {
  const terms = config
    .text(name)
    ?.replace(/[()\s]/g, '')
    .split('/')
    .map(parseNumber);
  return terms?.reduce((quotient, term) => quotient / term);
}

export const gammaIn = (config: Attributes): number | undefined =>
  config.has('ISOTHERM_EQS') ? 1 : valueOf(config, 'GAMMA');

export const dimensionIn = (config: Attributes): Dimension | undefined =>
  config.has('ONEDIMS') ? 1 : config.has('TWODIMS') ? 2 : undefined;

/** Each side over `BoxSize`. AREPO stretches the box, and Gadget-4 shrinks it by powers of two. */
export const stretchIn = (config: Attributes): number[] =>
  [...'XYZ'].map(
    (axis) =>
      (valueOf(config, `LONG_${axis}`) ?? 1) / 2 ** (valueOf(config, `LONG_${axis}_BITS`) ?? 0),
  );

/** The axes that AREPO gave walls or open ends. */
export const boundedAxesIn = (config: Attributes): string[] =>
  [...'xyz'].filter((axis) => config.has(`REFLECTIVE_${axis.toUpperCase()}`));
