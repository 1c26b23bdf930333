/** Reads settings from the address, and writes them back. */
import type { Catalogue } from '../catalogue.ts';
import type { Settings } from '../protocol.ts';

export interface Reading {
  settings: Settings;
  /** For the settings that are picked from a list. */
  choices: Partial<Record<keyof Settings, string[]>>;
  /** One for each setting that was refused and replaced by its default. */
  complaints: string[];
}

/** n to the power of the dimension may be this large; a tab has little memory and patience. */
const mostElements = 128 ** 3;

export function readSettings(query: URLSearchParams, catalogue: Catalogue): Reading {
  const choices: Reading['choices'] = {};
  const complaints: string[] = [];

  function read(
    name: keyof Settings,
    usual: string,
    parse: (text: string) => string | undefined,
    accepts: string,
  ): string {
    const text = query.get(name)?.trim();
    const value = text ? parse(text) : usual;
    if (value === undefined) complaints.push(`${name} cannot be "${text}": give ${accepts}.`);
    return value ?? usual;
  }
  function pick(name: keyof Settings, options: string[], usual = options[0]): string {
    choices[name] = options;
    const find = (text: string): string | undefined =>
      options.find((option) => option.toLowerCase() === text.toLowerCase());
    return read(name, usual, find, 'one from its list');
  }
  const numberIf =
    (isAllowed: (value: number) => boolean) =>
    (text: string): string | undefined =>
      isAllowed(Number(text)) ? String(Number(text)) : undefined;

  const problem = pick('problem', Object.keys(catalogue.problems), 'sod');
  const { resolutions } = catalogue.problems[problem];
  const dim = pick('dim', Object.keys(resolutions));
  const most = Math.max(resolutions[dim], Math.round(mostElements ** (1 / Number(dim))));
  const isResolution = (n: number): boolean => Number.isInteger(n) && n >= 2 && n <= most;
  const isTime = (time: number): boolean => time > 0 && time < Infinity;
  const solvers = Object.keys(catalogue.solvers);
  const settings = {
    problem,
    dim,
    n: read('n', `${resolutions[dim]}`, numberIf(isResolution), `a whole number from 2 to ${most}`),
    solver: pick('solver', solvers),
    versus: pick('versus', ['', ...solvers]),
    field: pick('field', catalogue.fields),
    riemann: pick('riemann', ['', ...catalogue.riemannSolvers]),
    limiter: pick('limiter', ['', ...catalogue.limiters]),
    kernel: pick('kernel', ['', ...catalogue.kernels]),
    tmax: read('tmax', '', numberIf(isTime), 'a number above 0'),
  };
  return { settings, choices, complaints };
}

export function queryOf(settings: Settings): URLSearchParams {
  return new URLSearchParams(Object.entries(settings).filter(([, value]) => value !== ''));
}
