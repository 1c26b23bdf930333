/** What a binary format gives of its gas, for assemble.ts to make particles from. */
import type { Extra, State } from '../../core/state.ts';
import type { Rows } from '../format.ts';

/** What the file says of the gas as a whole. */
export interface GasHeader
  extends
    Pick<State, 'time'>,
    Partial<
      Pick<
        State,
        'dimension' | 'box' | 'gamma' | 'units' | 'gravityConstant' | 'isolated' | 'problem'
      >
    > {
  /** Gadget's one `BoxSize` stands for unequal sides too. */
  boxMayBeOblong?: boolean;
  /** Of every gas particle; 0 if they have their own. */
  gasMass: number;
  energyIsEntropy?: boolean;
  /** The support radius over the stored smoothing length; 1 by default. */
  supportRatio?: number;
}

/** Columns go by the names of names.ts. Each call reads from the disk. */
export interface GasColumns {
  total: number;
  names: readonly string[];
  /** What the file calls a column, where that is something else. */
  ownName?(name: string): string | undefined;
  /** Of the first of `names` that there is, with `width` values in each row. */
  numbers(names: readonly string[], width: number, rows: Rows): Float64Array;
  ids(rows: Rows): BigUint64Array;
  /** Undefined for anything but numbers with a row for each particle. */
  extra(name: string, rows: Rows): Extra | undefined;
}
