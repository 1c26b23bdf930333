/** `hydro plot`: profiles, maps, slices, projections, phase diagrams, totals and films. */
import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { colourSchemes } from '../analysis/plot/colour-map.ts';
import { filmFormats } from '../analysis/plot/film/formats.ts';
import { writeFilm } from '../analysis/plot/film/write.ts';
import { fieldNames } from '../analysis/plot/gas/fields.ts';
import type { GasFigureOptions } from '../analysis/plot/gas/figure.ts';
import { renderFigure } from '../analysis/plot/index.ts';
import { saveFigure, writeOutput } from '../analysis/plot/save.ts';
import { InputError } from '../core/errors.ts';
import { readParameters } from '../io/parameter-file.ts';
import { counted, type Warn } from '../simulation/messages.ts';
import { jsonOption, setOption, threadsOption, wholeNumber } from './options.ts';
import { printResult, warnOnce } from './output.ts';
import * as parse from './plotting/arguments.ts';
import { figureFor, type FigureRequest, snapshotsFor } from './plotting/figure.ts';
import { FramePool } from './plotting/frame-pool.ts';
import { profileTable } from './plotting/profile-table.ts';
import { holdsTotals } from './plotting/read-totals.ts';

interface Options extends GasFigureOptions {
  output: string;
  field?: string[];
  label?: string[];
  params?: string;
  set?: string[];
  fps: number;
  threads: number;
  json?: boolean;
}

const endings = ['.png', '.svg', ...Object.keys(filmFormats), '.csv'];
const mostPhaseBins = 1000;
const endingOf = (path: string): string => extname(path).toLowerCase();

const profileOptions = ['profile', 'centre', 'bins', 'logX'];
const mapOptions = ['slice', 'project', 'pixels', 'colours', 'dots', 'arrows'];

/** The first of these options that is given, as it is typed. */
function firstGiven(names: readonly string[], options: Options): string | undefined {
  const name = names.find((candidate) => candidate in options);
  return name && `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function define(command: Command): void {
  const forMaps = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(profileOptions);
  const notForPhase = [...profileOptions, ...mapOptions].filter(
    (name) => name !== 'bins' && name !== 'colours',
  );
  command
    .description(
      'Draws 1D gas as profiles, 2D gas as a map, 3D gas as a slice, and totals against time. ' +
        'Several files are overlaid or set side by side; written to .gif, .mp4 or .html, they are a film. ' +
        'Written to .csv, profiles are a table.',
    )
    .argument('<files...>', 'snapshots or initial conditions; or CSV files of totals')
    .requiredOption('-o, --output <file>', `a file that ends in ${endings.join(', ')}`)
    .option(
      '--field <names>',
      `one or more of ${fieldNames.join(', ')}, mass, support_radius or a tracer; for totals, column names`,
      parse.names,
    )
    .addOption(
      new Option('--profile <along>', 'draw against this coordinate').choices(['x', 'y', 'z', 'r']),
    )
    .option('--centre <x,y,z>', 'the centre of a radial profile', parse.numberList)
    .option(
      '--bins <n>',
      "a profile's mean and spread in this many bins; or a phase diagram's bins along each axis",
      wholeNumber(1, 10_000),
    )
    .option('--log-x', "a logarithmic scale for a profile's coordinate and bins")
    .option('--no-exact', 'leave out the exact solution')
    .addOption(forMaps('--slice <plane>', 'cut 3D gas, as in z or z=0.5').argParser(parse.plane))
    .addOption(
      forMaps('--project <axis>', 'integrate 3D gas along an axis')
        .argParser(parse.axis)
        .conflicts('slice'),
    )
    .addOption(
      forMaps('--pixels <n>', "the samples along a map's longer side").argParser(
        wholeNumber(8, 4096),
      ),
    )
    .addOption(
      forMaps('--dots', 'draw each particle as a dot, coloured by the field').conflicts('pixels'),
    )
    .addOption(
      forMaps('--arrows [n]', 'draw the velocity, with n arrows along the longer side')
        .preset('24')
        .argParser(wholeNumber(2, 200)),
    )
    .addOption(
      new Option('--phase <x,y>', 'a phase diagram: the mass in bins of two fields')
        .argParser(parse.twoNames)
        .conflicts(['field', ...notForPhase]),
    )
    .addOption(
      new Option('--colours <scheme>', 'the colours of a map or a phase diagram').choices(
        Object.keys(colourSchemes),
      ),
    )
    .option('--log', 'a logarithmic scale for the field')
    .option('--no-log', 'linear axes for a phase diagram')
    .option('--range <low,high>', 'the range of the field', (text) => parse.ranges(text, 1)[0])
    .option('--window <x0,x1[,y0,y1]>', 'the part to show', (text) => parse.ranges(text, 2))
    .option('--title <text>', 'the title')
    .option(
      '--label <text>',
      'the name of a file in the picture; once for each file',
      (label: string, earlier: string[] = []) => [...earlier, label],
    )
    .option('--fps <n>', "a film's frames a second", wholeNumber(1, 60), 10)
    .addOption(threadsOption())
    .option('--params <file>', "the parameters of another code's file, such as its boundaries")
    .addOption(setOption('give one such parameter'))
    .addOption(jsonOption())
    .action(plot);
}

function checkUsage(paths: readonly string[], options: Options): void {
  const { output, label, log, logX, range, window, centre, profile, phase, bins = 0 } = options;
  if (!endings.includes(endingOf(output))) {
    throw new InputError(
      `Cannot tell the format of ${output}. End it in one of ${endings.join(', ')}.`,
    );
  }
  if (paths.some((path) => resolve(path) === resolve(output))) {
    throw new InputError(`${output} is also an input. Choose another name for the picture.`);
  }
  if (label && label.length !== paths.length) {
    throw new InputError(
      `There are ${counted(label.length, 'label')} for ${counted(paths.length, 'file')}. Give one for each.`,
    );
  }
  if ((log || phase) && range && range[0] <= 0)
    throw new InputError('On a logarithmic scale, --range must be above 0.');
  if (logX && window && window[0][0] <= 0)
    throw new InputError('With --log-x, --window must be above 0.');
  if (phase && bins > mostPhaseBins)
    throw new InputError(`A phase diagram has at most ${mostPhaseBins} bins along each axis.`);
  const forProfile = firstGiven(profileOptions, options);
  if (options.colours && forProfile && !phase)
    throw new InputError(`--colours is for maps, and ${forProfile} for profiles.`);
  const forPicture = firstGiven([...mapOptions, 'phase'], options);
  if (forPicture && endingOf(output) === '.csv') {
    throw new InputError(`Only profiles are written as CSV, and ${forPicture} is not for one.`);
  }
  if (centre && profile && profile !== 'r') {
    throw new InputError(`--centre is for a radial profile, not one along ${profile}.`);
  }
}

function requestFor(paths: readonly string[], options: Options, warn: Warn): FigureRequest {
  const totals = paths.filter((path) => existsSync(path) && holdsTotals(path));
  if (totals.length > 0 && totals.length < paths.length) {
    throw new InputError(`${totals[0]} holds totals, which cannot be drawn with snapshots.`);
  }
  const misplaced = firstGiven([...profileOptions, ...mapOptions, 'phase'], options);
  if (totals.length > 0 && misplaced) {
    throw new InputError(`${misplaced} is for snapshots, not for totals.`);
  }
  if (totals.length > 0 && endingOf(options.output) === '.csv') {
    throw new InputError(`${totals[0]} is a table already. Only profiles are written as CSV.`);
  }
  return {
    paths,
    holdsTotals: totals.length > 0,
    changes: readParameters(options.params, options.set, warn),
    options: { ...options, fields: options.field, labels: options.label },
  };
}

/** A frame for each snapshot. Totals hold all times, and make one frame. */
function framesOf(request: FigureRequest, zoom: number): FigureRequest[] {
  if (request.holdsTotals) return [request];
  return request.paths.map((path, k) => ({
    ...request,
    paths: [path],
    options: { ...request.options, zoom, labels: request.options.labels?.slice(k, k + 1) },
  }));
}

/** Returns the number of frames. */
async function saveFilm(request: FigureRequest, options: Options, warn: Warn): Promise<number> {
  const { output, fps, threads, title = request.paths[0] } = options;
  const format = endingOf(output);
  const frames = framesOf(request, filmFormats[format].zoom);
  const pool = new FramePool(frames, threads, warn);
  try {
    await writeFilm(output, pool, { format, title, fps, frames: frames.length });
  } finally {
    await pool.close();
  }
  return frames.length;
}

async function plot(paths: string[], options: Options): Promise<void> {
  checkUsage(paths, options);
  const { output } = options;
  const warn = warnOnce();
  const request = requestFor(paths, options, warn);
  let frames = 1;
  if (endingOf(output) in filmFormats) frames = await saveFilm(request, options, warn);
  else if (endingOf(output) === '.csv') {
    await writeOutput(output, profileTable(await snapshotsFor(request, warn), request.options));
  } else await saveFigure(output, renderFigure(await figureFor(request, warn)));
  printResult(options, { file: output, frames }, output);
}
