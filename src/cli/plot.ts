/** `hydro plot`: profiles, maps, slices, projections, totals and animations. */
import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { renderAnimation } from '../analysis/plot/animation.ts';
import { colourSchemes } from '../analysis/plot/colour-map.ts';
import { fieldNames } from '../analysis/plot/gas/fields.ts';
import { gasFigure, type GasFigureOptions } from '../analysis/plot/gas/figure.ts';
import type { Snapshot } from '../analysis/plot/gas/snapshot.ts';
import { totalsFigure } from '../analysis/plot/gas/totals.ts';
import { type Figure, renderFigure } from '../analysis/plot/index.ts';
import { saveFigure, writeOutput } from '../analysis/plot/save.ts';
import { InputError } from '../core/errors.ts';
import { readParameters } from '../io/parameter-file.ts';
import { counted } from '../simulation/messages.ts';
import { jsonOption, setOption, wholeNumber } from './options.ts';
import { printResult, printWarning } from './output.ts';
import * as parse from './plotting/arguments.ts';
import { readSnapshot } from './plotting/read-snapshot.ts';
import { holdsTotals, readTotals } from './plotting/read-totals.ts';

interface Options extends GasFigureOptions {
  output: string;
  field?: string[];
  label?: string[];
  params?: string;
  set?: string[];
  fps: number;
  json?: boolean;
}

const profileOptions = ['profile', 'centre', 'bins'];
const mapOptions = ['slice', 'project', 'pixels', 'colours'];

export function define(command: Command): void {
  const forMaps = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(profileOptions);
  command
    .description(
      'Draws 1D gas as profiles, 2D gas as a map, 3D gas as a slice, and totals against time. ' +
        'Several files are overlaid or set side by side; written to .html, they are animated.',
    )
    .argument('<files...>', 'snapshots or initial conditions; or CSV files of totals')
    .requiredOption('-o, --output <file>', 'a .png, .svg or .html file')
    .option(
      '--field <names>',
      `one or more of ${fieldNames.join(', ')}, mass, support_radius or a tracer; for totals, column names`,
      parse.names,
    )
    .addOption(
      new Option('--profile <along>', 'draw against this coordinate').choices(['x', 'y', 'z', 'r']),
    )
    .option('--centre <x,y,z>', 'the centre of a radial profile', parse.numberList)
    .option('--bins <n>', "a profile's mean and spread in this many bins", wholeNumber(1, 10_000))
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
    .addOption(forMaps('--colours <scheme>', "a map's colours").choices(Object.keys(colourSchemes)))
    .option('--log', 'a logarithmic scale for the field')
    .option('--range <low,high>', 'the range of the field', (text) => parse.ranges(text, 1)[0])
    .option('--window <x0,x1[,y0,y1]>', 'the part to show', (text) => parse.ranges(text, 2))
    .option('--title <text>', 'the title')
    .option(
      '--label <text>',
      'the name of a file in the picture; once for each file',
      (label: string, earlier: string[] = []) => [...earlier, label],
    )
    .option('--fps <n>', "an animation's frames a second", wholeNumber(1, 60), 10)
    .option('--params <file>', "the parameters of another code's file, such as its boundaries")
    .addOption(setOption('give one such parameter'))
    .addOption(jsonOption())
    .action(plot);
}

function checkUsage(paths: readonly string[], options: Options): void {
  const { output, label, log, range, centre, profile } = options;
  if (!/^\.(png|svg|html)$/i.test(extname(output))) {
    throw new InputError(`Cannot tell the format of ${output}. End it in .png, .svg or .html.`);
  }
  if (paths.some((path) => resolve(path) === resolve(output))) {
    throw new InputError(`${output} is also an input. Choose another name for the picture.`);
  }
  if (label && label.length !== paths.length) {
    throw new InputError(
      `There are ${counted(label.length, 'label')} for ${counted(paths.length, 'file')}. Give one for each.`,
    );
  }
  if (log && range && range[0] <= 0) throw new InputError('With --log, --range must be above 0.');
  if (centre && profile && profile !== 'r') {
    throw new InputError(`--centre is for a radial profile, not one along ${profile}.`);
  }
}

async function figureOfTotals(paths: readonly string[], options: Options): Promise<Figure> {
  const misplaced = [...profileOptions, ...mapOptions].find((name) => name in options);
  if (misplaced) throw new InputError(`--${misplaced} is for snapshots, not for totals.`);
  const tables = (await Promise.all(paths.map(readTotals))).map((table, k, all) => {
    const isShared = all.some((other) => other !== table && other.label === table.label);
    return { ...table, label: options.label?.[k] ?? (isShared ? table.name : table.label) };
  });
  return totalsFigure(tables, { ...options, fields: options.field });
}

/** One figure of all the snapshots, or for an animation a figure of each. */
function framesOfGas(
  paths: readonly string[],
  options: Options,
  isAnimated: boolean,
): (() => Promise<Figure>)[] {
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) printWarning(message);
    warned.add(message);
  };
  const changes = readParameters(options.params, options.set, warn);
  const draw = async (files: readonly string[], labels?: string[]): Promise<Figure> => {
    const snapshots: Snapshot[] = [];
    for (const path of files)
      snapshots.push(await readSnapshot(path, changes, warn, options.field));
    return gasFigure(snapshots, { ...options, fields: options.field, labels, warn });
  };
  if (!isAnimated) return [() => draw(paths, options.label)];
  return paths.map((path, k) => () => draw([path], options.label?.slice(k, k + 1)));
}

async function plot(paths: string[], options: Options): Promise<void> {
  checkUsage(paths, options);
  const totals = paths.filter((path) => existsSync(path) && holdsTotals(path));
  if (totals.length > 0 && totals.length < paths.length) {
    throw new InputError(`${totals[0]} holds totals, which cannot be drawn with snapshots.`);
  }
  const { output, fps, title = paths[0] } = options;
  const isAnimated = extname(output).toLowerCase() === '.html';
  const frames =
    totals.length > 0
      ? [() => figureOfTotals(paths, options)]
      : framesOfGas(paths, options, isAnimated);

  if (isAnimated) await writeOutput(output, await renderAnimation(frames, { title, fps }));
  else await saveFigure(output, renderFigure(await frames[0]()));
  printResult(options, { file: output, frames: frames.length }, output);
}
