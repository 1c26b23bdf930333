/** What a file says of itself, in the dialects of Gadget, GIZMO, AREPO, SWIFT and this code. */
import type { File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Box, Dimension, ProblemRecord } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import type { RunRecord } from '../format.ts';
import { attributesOf, type Attributes } from './attributes.ts';
import { codeName, snapshotVersion } from './layout.ts';

export interface Header {
  time: number;
  dimension?: Dimension;
  box?: Box;
  /** Gadget's one `BoxSize` stands for unequal sides too. */
  boxMayBeOblong: boolean;
  gamma?: number;
  problem?: ProblemRecord;
  record: RunRecord;
  files: number;
  /** Particles of each type in the whole set; empty if not stated. */
  totals: number[];
  /** Of every gas particle; 0 if they have their own. */
  gasMass: number;
  energyIsEntropy: boolean;
  /** The support radius over the stored smoothing length. */
  supportRatio: number;
  cosmological: boolean;
}

export function readHeader(file: File, path: string): Header {
  const header = attributesOf(file, 'Header');
  const scheme = attributesOf(file, 'HydroScheme');
  const refuse = (name: string, rule: string): never => {
    throw new InputError(
      `${path}: Header/${name} is ${header.numbers(name).join(', ')}, but ${rule}.`,
    );
  };

  const isOurs = header.text('Code') === codeName;
  if (isOurs && (header.number('FormatVersion') ?? 0) > snapshotVersion) {
    refuse(
      'FormatVersion',
      `this release reads snapshots up to format version ${snapshotVersion}. Update ${codeName}`,
    );
  }
  const time = header.number('Time') ?? 0;
  if (!Number.isFinite(time)) refuse('Time', 'it must be finite');
  const dimension = header.number('Dimension');
  if (![undefined, 1, 2, 3].includes(dimension)) refuse('Dimension', 'it must be 1, 2 or 3');
  const sidesName = header.numbers('BoxSides').length > 0 ? 'BoxSides' : 'BoxSize';
  const sides = header.numbers(sidesName);
  if (!sides.every((side) => side >= 0 && side < Infinity))
    refuse(sidesName, 'sides must be positive and finite');
  const origin = header.numbers('BoxOrigin');
  const json = <T>(name: string): T | undefined =>
    isOurs ? (JSON.parse(header.text(name) ?? 'null') ?? undefined) : undefined;
  const highWords = header.numbers('NumPart_Total_HighWord');

  return {
    time,
    dimension: dimension as Dimension | undefined,
    // Codes without periodic boundaries write a side of 0.
    box:
      sides[0] > 0
        ? {
            origin: triple((axis) => origin[axis] ?? 0),
            size: triple((axis) => sides[axis] ?? sides[0]),
          }
        : undefined,
    boxMayBeOblong: sides.length === 1,
    gamma: header.number('Gamma') ?? widenGamma(scheme.number('Adiabatic index')),
    problem: json('Problem'),
    record: { parameters: json('Parameters'), steps: header.number('Steps') },
    files: header.number('NumFilesPerSnapshot') || 1,
    totals: header
      .numbers('NumPart_Total')
      .map((low, type) => low + 2 ** 32 * (highWords[type] ?? 0)),
    gasMass: header.number('MassTable') ?? 0,
    energyIsEntropy: Boolean(header.number('Flag_Entropy_ICs')),
    supportRatio: scheme.number('Kernel gamma') ?? 1,
    cosmological: isCosmological(file, header),
  };
}

/** SWIFT keeps gamma in float32, where 5/3 is 1.6666666. */
function widenGamma(gamma: number | undefined): number | undefined {
  return [5 / 3, 7 / 5, 4 / 3].find((exact) => Math.fround(exact) === gamma) ?? gamma;
}

function isCosmological(file: File, header: Attributes): boolean {
  const stated =
    attributesOf(file, 'Cosmology').number('Cosmological run') ??
    attributesOf(file, 'Parameters').number('ComovingIntegrationOn') ??
    header.number('ComovingIntegrationOn');
  return Boolean(stated ?? (header.number('Redshift') || header.number('OmegaLambda')));
}
