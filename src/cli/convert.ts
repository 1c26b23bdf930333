/** `hydro convert`: from any format that is read to any that is written. */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../core/errors.ts';
import type { AxisBoundary } from '../core/settings.ts';
import type { Particles, State } from '../core/state.ts';
import { nodePlatform } from '../engine/node.ts';
import { areAll, endsAsParameters, endsIn, needRecord, startableEnds } from '../io/ends.ts';
import { requireWritableFolder } from '../io/files.ts';
import type { OutputFormat, RunRecord } from '../io/format.ts';
import { firstOfSet, outputFormats, readStateFile, type OutputFormatName } from '../io/formats.ts';
import { lossesIn } from '../io/losses.ts';
import { readParameters } from '../io/parameter-file.ts';
import { particlesFromMesh } from '../mesh/convert.ts';
import { countOf } from '../simulation/check-state.ts';
import { counted, type Warn } from '../simulation/messages.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { resolveBoundaries, type ResolveOptions } from '../simulation/parameters/resolve.ts';
import { place } from '../simulation/prepare.ts';
import { Simulation } from '../simulation/simulation.ts';
import { jsonOption, setOption, threadsOption } from './options.ts';
import { printResult, warningList } from './output.ts';

interface Options {
  output: string;
  format?: OutputFormatName;
  double?: boolean;
  params?: string;
  set?: string[];
  force?: boolean;
  threads: number;
  json?: boolean;
}

const formatNames = Object.keys(outputFormats) as OutputFormatName[];

export function define(command: Command): void {
  command
    .description(
      'Writes initial conditions or a snapshot in another format, and names all that the format cannot hold.',
    )
    .argument('<file>', 'any file or set that hydro run takes')
    .requiredOption('-o, --output <file>', 'the file to write')
    .addOption(
      new Option(
        '--format <name>',
        'by default the one that the ending of the name stands for',
      ).choices(formatNames),
    )
    .option('--double', "double precision in Gadget's binary formats")
    .option('--params <file>', 'what the file does not say, such as its box or units')
    .addOption(setOption('give one such parameter'))
    .option('--force', 'replace a file of that name')
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(convert);
}

async function convert(path: string, options: Options): Promise<void> {
  const { output, double } = options;
  const name = options.format ?? formatBySuffix(output);
  const format: OutputFormat = outputFormats[name];
  requireFree(output, firstOfSet(path) ?? path, options.force);
  const { warn, warnings } = warningList();
  const note: Warn = (message) => warn(`${path}: ${message}`);

  const { given, origins } = readParameters(options.params, options.set, warn);
  const file = await readStateFile(path, { warn, parameters: given });
  const placed = place(file.state, given, { origins, warn: note });
  const ends = endsOf(placed, endsIn(file), given, { origins, warn });
  // The record of a run would not describe gas that the user has since changed.
  const run =
    Object.keys(given).length > 0 ? {} : { parameters: file.parameters, steps: file.steps };
  const record: RunRecord = {
    ...run,
    ends: !run.parameters && needRecord(ends) ? ends : undefined,
  };
  let state: State = {
    ...placed,
    gamma: given.gamma ?? file.state.gamma,
    isolated: areAll(ends, 'open') || undefined,
  };
  if (state.kind === 'mesh' && !format.holdsMesh) {
    note('each cell that holds gas becomes a particle.');
    const { units, isolated, gamma = 5 / 3 } = state;
    state = { ...particlesFromMesh(state, { gamma }), units, isolated };
  }
  if (state.kind === 'particles') {
    const parameters = { ...given, ...endsAsParameters(startableEnds(ends, given)) };
    state = await withNeededFields(state, format, parameters, options.threads, path, note);
  }

  for (const loss of lossesIn(format, state, { double }, ends)) warn(`${output}: ${loss}`);
  await format.write(output, state, record, { double });
  const { kind } = state;
  const count = countOf(state);
  const held = counted(count, kind === 'mesh' ? 'cell' : 'particle');
  printResult(
    options,
    { file: output, format: name, kind, count, warnings },
    `${output}: ${held}, as ${format.summary}`,
  );
}

/** For each axis: its own key, else `boundary`, else what the file says. */
function endsOf(
  { kind, dimension, isolated }: State,
  recorded: AxisBoundary[],
  given: GivenParameters,
  options: ResolveOptions,
): AxisBoundary[] {
  const chosen: GivenParameters = {
    ...(!given.boundary && endsAsParameters(recorded.slice(0, dimension))),
    ...Object.fromEntries(Object.entries(given).filter(([name]) => name.startsWith('boundary'))),
  };
  const ends = resolveBoundaries(chosen, { kind, dimension, isolated }, options.origins);
  return Object.values(ends).map(([low, high]) => [low, high]);
}

function formatBySuffix(path: string): OutputFormatName {
  const name = formatNames.find((each) =>
    outputFormats[each].suffixes.includes(extname(path).toLowerCase()),
  );
  if (name) return name;
  const suffixes = new Set(formatNames.flatMap((each) => outputFormats[each].suffixes));
  throw new InputError(
    `Cannot tell the format of ${path}. End it in ${[...suffixes].join(', ')}, or give --format: ${formatNames.join(', ')}.`,
  );
}

function requireFree(output: string, input: string, force = false): void {
  if (existsSync(output)) {
    if (existsSync(input) && realpathSync(output) === realpathSync(input)) {
      throw new InputError(`${output} is also the input. Choose another name.`);
    }
    if (!force)
      throw new InputError(
        `${output} is already there. Choose another name, or replace it with --force.`,
      );
  }
  requireWritableFolder(dirname(output));
}

const fieldWords = {
  internalEnergy: 'internal energies',
  pressure: 'pressures',
  density: 'densities',
  supportRadius: 'smoothing lengths',
};

/** What the format needs and the file lacks is found as at the start of a run. */
async function withNeededFields(
  gas: Particles,
  { needs = [] }: OutputFormat,
  given: GivenParameters,
  threads: number,
  source: string,
  note: Warn,
): Promise<Particles> {
  // Initial conditions often hold zeros in place of these two.
  const lacks = (field: keyof typeof fieldWords): boolean =>
    !gas[field] || ((field === 'density' || field === 'supportRadius') && gas[field].includes(0));
  const missing = needs.filter(lacks);
  if (missing.length === 0) return gas;

  const platform = nodePlatform(threads);
  const simulation = await Simulation.create({ ...gas, extras: undefined }, given, {
    platform,
    source,
  });
  const found = simulation.state() as Particles;
  simulation.close();
  if (found.count !== gas.count) {
    throw new InputError(
      `${source}: a run from it does not start with the same particles. Convert that run's first snapshot.`,
    );
  }
  // A run finds the density and the smoothing length together, and yt wants both.
  const fields = [
    ...new Set([...missing, ...(['density', 'supportRadius'] as const).filter(lacks)]),
  ];
  const { kernel, gamma = 1 } = simulation.parameters;
  note(
    `found its ${fields.map((field) => fieldWords[field]).join(', ')} as a run would, with ${kernel} and gamma = ${+gamma.toFixed(4)}.`,
  );
  return {
    ...gas,
    entropy: undefined,
    ...Object.fromEntries(fields.map((field) => [field, found[field]])),
  };
}
