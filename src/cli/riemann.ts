/** `hydro riemann`: one Riemann problem, from the command line or from a two-state file. */
import type { Command } from 'commander';
import { textTable, valueText } from '../analysis/text-table.ts';
import { InputError } from '../core/errors.ts';
import type { Side } from '../physics/riemann/solver.ts';
import { quoted } from '../simulation/messages.ts';
import { parseNumber } from '../simulation/number-text.ts';
import { parseValue } from '../simulation/parameters/parse.ts';
import { jsonOption, setOption, wholeNumber } from './options.ts';
import { printResult } from './output.ts';
import { profileOf, riemannFigure, type Job, type Profile, type Tube } from './riemann/profile.ts';
import {
  fastestWave,
  solveRiemann,
  type RiemannProblem,
  type StarReport,
  type WaveReport,
} from './riemann/solution.ts';

interface Options {
  left?: string;
  right?: string;
  gamma?: string;
  solver?: string;
  time?: string;
  n?: number;
  set?: string[];
  out: string;
  force?: boolean;
  plot?: string;
  json?: boolean;
}

const defaultPoints = 100;

export function define(command: Command): void {
  command
    .description(
      'Solves one Riemann problem: its star state, its waves, and its profile ' +
        'on [0, 1] with the jump at 0.5. With files, it writes the profile as a snapshot.',
    )
    .argument('[params]', 'a parameter file, for nx, tmax, gamma, riemann and basename')
    .argument('[ic]', 'a two-state file')
    .option('--left <rho,u,p>', 'the density, velocity and pressure on the left')
    .option('--right <rho,u,p>', 'the same on the right')
    .option('--gamma <g>', 'the adiabatic index, or 1 for an isothermal gas (default: 5/3)')
    .option('--solver <name>', 'a Riemann solver that has a star state (default: EXACT)')
    .option('--time <t>', 'print the profile at this time')
    .option(
      '--n <points>',
      `points in the profile (default: ${defaultPoints})`,
      wholeNumber(2, 1e6),
    )
    .option('--plot <file>', 'draw the profile, as PNG or SVG')
    .addOption(setOption('override a parameter of the file'))
    .option('--out <dir>', 'the folder for the snapshots', '.')
    .option('--force', 'replace snapshots of the same names')
    .addOption(jsonOption())
    .action(riemann);
}

async function riemann(
  parameterPath: string | undefined,
  icPath: string | undefined,
  options: Options,
): Promise<void> {
  const { plot } = options;
  const { problem, tube, count, writeSnapshots } = await jobOf(parameterPath, icPath, options);
  const { report } = solveRiemann(problem);
  if (plot) {
    const { renderFigure } = await import('../analysis/plot/index.ts');
    const { saveFigure } = await import('../analysis/plot/save.ts');
    await saveFigure(plot, renderFigure(riemannFigure(problem, tube)));
  }
  const snapshots = await writeSnapshots?.();
  const profile = profileOf(problem, tube, count);

  const { gas, ...given } = problem;
  const data = {
    ...given,
    ...gas,
    ...report,
    time: tube.time,
    x0: tube.x0,
    profile,
    snapshots,
    plot,
  };
  const written = [...(snapshots ?? []), ...(plot ? [plot] : [])].map((path) => `Wrote ${path}`);
  const wantsProfile = !snapshots && (options.time ?? options.n) !== undefined && !plot;
  const parts = [
    describe(problem, report),
    wantsProfile ? tabulate(profile, tube) : '',
    written.join('\n'),
  ];
  printResult(options, data, parts.filter(Boolean).join('\n\n'));
}

async function jobOf(
  parameterPath: string | undefined,
  icPath: string | undefined,
  options: Options,
): Promise<Job> {
  const { left, right, gamma, solver, time, n, set } = options;
  if (parameterPath && icPath && !left && !right) {
    const flags = Object.entries({ gamma, riemann: solver, tmax: time, nx: n });
    const overrides = flags.flatMap(([key, value]) =>
      value === undefined ? [] : [`${key}=${value}`],
    );
    const { jobFromFiles } = await import('./riemann/from-files.ts');
    return jobFromFiles(parameterPath, icPath, { ...options, set: [...(set ?? []), ...overrides] });
  }
  if (parameterPath || !left || !right || set) {
    throw new InputError(
      'Give either --left and --right, as in --left 1,0,1 --right 0.125,0,0.1, or a parameter file and a two-state file. Only the files take --set.',
    );
  }
  const problem = {
    gas: {
      gamma:
        parseNumber(gamma ?? '') === 1
          ? 1
          : (parseValue('gamma', gamma ?? 5 / 3, '--gamma: ') as number),
    },
    left: parseSide(left, '--left'),
    right: parseSide(right, '--right'),
    solver: parseValue('riemann', solver ?? 'EXACT', '--solver: ') as string,
  };
  // By default the fastest wave has gone four fifths of the way to an end.
  const crossing = Number((0.4 / (fastestWave(solveRiemann(problem).report) || 1)).toPrecision(2));
  const tube = {
    low: 0,
    high: 1,
    x0: 0.5,
    time: parseValue('tmax', time ?? crossing, '--time: ') as number,
  };
  return { problem, tube, count: n ?? defaultPoints };
}

function parseSide(text: string, flag: string): Side {
  const values = text.split(',').map(parseNumber);
  const [density, velocity, pressure] = values;
  const refuse = (reason: string): never => {
    throw new InputError(`${flag} ${quoted(text)}: ${reason}.`);
  };
  if (values.length !== 3 || !values.every(Number.isFinite))
    refuse('give three numbers, the density, velocity and pressure, as in 1,0,1');
  if (density < 0 || pressure < 0)
    refuse(`the ${density < 0 ? 'density' : 'pressure'} cannot be negative`);
  if (density === 0 && pressure > 0) refuse('a vacuum has no pressure');
  return { density, velocity, pressure };
}

const digits = (value: number): string => valueText(value, 7);

function describeWave({ type, head, tail }: WaveReport): string {
  if (type === 'none' || head === null || tail === null) return 'none';
  return head === tail
    ? `${type} at speed ${digits(head)}`
    : `${type}, head at speed ${digits(head)}, tail at ${digits(tail)}`;
}

function describe({ solver, gas }: RiemannProblem, report: StarReport): string {
  const { pStar, uStar, rhoStarLeft, rhoStarRight, vacuum, waves } = report;
  const star = Object.entries({
    'p*': pStar,
    'u*': uStar,
    'rho* left': rhoStarLeft,
    'rho* right': rhoStarRight,
  });
  return textTable([
    ['Solver', `${solver}, gamma = ${digits(gas.gamma)}`],
    ...star.map(([name, value]) => [name, digits(value)]),
    ['Left wave', describeWave(waves.left)],
    ['Middle', vacuum ? 'vacuum' : `contact at speed ${digits(uStar)}`],
    ['Right wave', describeWave(waves.right)],
  ]);
}

function tabulate({ x, density, velocity, pressure }: Profile, { time }: Tube): string {
  const rows = x.map((place, i) => [place, density[i], velocity[i], pressure[i]].map(digits));
  return `At t = ${time}:\n${textTable([['x', 'density', 'velocity', 'pressure'], ...rows])}`;
}
