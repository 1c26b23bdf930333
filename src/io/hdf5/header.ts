/** What a file says of itself, in the dialects of Gadget, GIZMO, AREPO, SWIFT and this code. */
import type { File } from 'h5wasm/node';
import { InputError } from '../../core/errors.ts';
import type { Dimension } from '../../core/state.ts';
import { triple } from '../../simulation/extent.ts';
import { setsBoundary } from '../../simulation/parameters/resolve.ts';
import { endsSchema } from '../ends.ts';
import type { ReadOptions, RunRecord } from '../format.ts';
import { noteAssumed } from '../inventory.ts';
import type { GasHeader } from '../particle-set/columns.ts';
import { noteCosmology } from '../particle-set/files.ts';
import { attributesOf, type Attributes } from './attributes.ts';
import { boundedAxesIn, dimensionIn, gammaIn, stretchIn } from './build-options.ts';
import { codeName, snapshotVersion } from './layout.ts';
import { readGravityConstant, readUnits } from './units.ts';

export interface Header extends GasHeader {
  record: RunRecord;
  /** Whether we wrote it in SWIFT's layout, whose positions count from the corner of the box. */
  isOurSwift: boolean;
  files: number;
  /** Particles of each type in the whole set; empty if not stated. */
  totals: number[];
}

export function readHeader(file: File, path: string, options: ReadOptions): Header {
  const [header, scheme, config] = ['Header', 'HydroScheme', 'Config'].map((name) =>
    attributesOf(file, name),
  );
  const refuse = (name: string, rule: string): never => {
    throw new InputError(
      `${path}: Header/${name} is ${header.numbers(name).join(', ')}, but ${rule}.`,
    );
  };

  const isOurSwift = header.text('WrittenBy') === codeName;
  const isOurs = isOurSwift || header.text('Code') === codeName;
  if (isOurs && (header.number('FormatVersion') ?? 0) > snapshotVersion) {
    refuse(
      'FormatVersion',
      `this release reads snapshots up to format version ${snapshotVersion}. Update ${codeName}`,
    );
  }
  const time = header.number('Time') ?? 0;
  if (!Number.isFinite(time)) refuse('Time', 'it must be finite');
  const dimension = header.number('Dimension') ?? dimensionIn(config);
  if (![undefined, 1, 2, 3].includes(dimension)) refuse('Dimension', 'it must be 1, 2 or 3');
  const sidesName = header.has('BoxSides') ? 'BoxSides' : 'BoxSize';
  const stated = header.numbers(sidesName);
  const stretch = stretchIn(config);
  const isStretched = stated.length === 1 && stretch.some((factor) => factor !== 1);
  const sides = isStretched ? stretch.map((factor) => factor * stated[0]) : stated;
  if (!sides.every((side) => side >= 0 && side < Infinity))
    refuse(sidesName, 'sides must be positive and finite');
  const origin = header.numbers('BoxOrigin');
  const json = <T>(name: string): T | undefined => {
    try {
      return isOurs ? (JSON.parse(header.text(name) ?? 'null') ?? undefined) : undefined;
    } catch {
      throw new InputError(`${path}: Header/${name} is not JSON. Delete it to read the rest.`);
    }
  };
  const ends = endsSchema.optional().safeParse(json('Ends'));
  if (!ends.success) {
    throw new InputError(
      `${path}: Header/Ends is not a pair of boundaries for each axis. Delete it to read the rest.`,
    );
  }
  const highWords = header.numbers('NumPart_Total_HighWord');
  noteOtherPhysics(file, path, options);

  return {
    time,
    dimension: dimension as Dimension | undefined,
    box:
      sides[0] > 0
        ? {
            origin: triple((axis) => origin[axis] ?? 0),
            size: triple((axis) => sides[axis] ?? sides[0]),
          }
        : undefined,
    boxMayBeOblong: sides.length === 1,
    // Codes without periodic boundaries write a side of 0, as do makers that leave it to a parameter.
    isolated:
      !(statedPeriodicity(file) ?? (sides[0] !== 0 || options.parameters.box_size)) || undefined,
    gamma:
      header.number('Gamma') ?? exactGamma(scheme.number('Adiabatic index') ?? gammaIn(config)),
    units: readUnits(file),
    gravityConstant: readGravityConstant(file),
    problem: json('Problem'),
    record: { parameters: json('Parameters'), steps: header.number('Steps'), ends: ends.data },
    isOurSwift,
    files: header.number('NumFilesPerSnapshot') || 1,
    totals: header
      .numbers('NumPart_Total')
      .map((low, type) => low + 2 ** 32 * (highWords[type] ?? 0)),
    gasMass: header.number('MassTable') ?? 0,
    energyIsEntropy: Boolean(header.number('Flag_Entropy_ICs')),
    supportRatio: scheme.number('Kernel gamma'),
  };
}

/** SWIFT keeps gamma in float32, and Phantom to nine digits. */
export function exactGamma(gamma: number | undefined): number | undefined {
  return [5 / 3, 7 / 5, 4 / 3].find((exact) => Math.abs(exact - gamma!) < 1e-7) ?? gamma;
}

function statedPeriodicity(file: File): boolean | undefined {
  const [header, parameters] = ['Header', 'Parameters'].map((name) => attributesOf(file, name));
  // Ours may have walls, which SWIFT's one flag cannot tell from vacuum.
  if (header.has('Isolated')) return !header.number('Isolated');
  const flag =
    attributesOf(file, 'RuntimePars').number('PeriodicBoundariesOn') ??
    parameters.number('InitialConditions:periodic') ??
    parameters.number('PeriodicBoundariesOn');
  if (flag !== undefined) return flag !== 0;
  const isGadget4 = parameters.has('ArtBulkViscConst') && file.keys().includes('Config');
  return isGadget4 ? attributesOf(file, 'Config').has('PERIODIC') : undefined;
}

function noteOtherPhysics(file: File, path: string, options: ReadOptions): void {
  if (isCosmological(file, attributesOf(file, 'Header'))) noteCosmology(path, options);
  const { parameters } = options;
  const eos = attributesOf(file, 'HydroScheme').text('Equation of state') ?? 'ideal';
  if (!/ideal/i.test(eos) && !parameters.eos) {
    const warning = `${path} was made with the equation of state "${eos}", but is taken as an ideal gas.`;
    noteAssumed(options, 'an ideal gas', warning);
  }
  const axes = boundedAxesIn(attributesOf(file, 'Config'));
  if (axes.length > 0 && !setsBoundary(parameters)) {
    const keys = axes.map((axis) => `boundary_${axis}`).join(' and ');
    const warning = `${path} was not periodic along ${axes.join(' and ')}, but is taken to be. Set ${keys}.`;
    noteAssumed(options, `periodic ends along ${axes.join(' and ')}`, warning);
  }
}

function isCosmological(file: File, header: Attributes): boolean {
  const stated =
    attributesOf(file, 'Cosmology').number('Cosmological run') ??
    attributesOf(file, 'Parameters').number('ComovingIntegrationOn') ??
    header.number('ComovingIntegrationOn');
  return Boolean(stated ?? (header.number('Redshift') || header.number('OmegaLambda')));
}
