/** Reads settings from the address, and writes them back. */
import type { Catalogue } from '../catalogue.ts';
import { type Display, mostElements, mostZoom, type Settings } from '../protocol.ts';

export interface Reading {
  settings: Settings;
  /** For the settings that are picked from a list. */
  choices: Partial<Record<keyof Settings, string[]>>;
  /** One for each setting that was refused and replaced by its default. */
  complaints: string[];
}

/** What the page opens on, if its address names nothing. */
export const openingQuery = 'problem=kelvin-helmholtz&n=96&tmax=3';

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
  const flag = (name: keyof Settings): string =>
    read(
      name,
      '',
      (text) =>
        new Map([
          ['1', '1'],
          ['0', ''],
        ]).get(text),
      '1 or 0',
    );
  const place = (text: string): string | undefined => {
    const shares = text.split(',').map(Number);
    return shares.length === 2 && shares.every((x) => x >= 0 && x <= 1) ? `${shares}` : undefined;
  };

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
    log: flag('log'),
    dots: flag('dots'),
    arrows: flag('arrows'),
    zoom: read(
      'zoom',
      '',
      numberIf((zoom) => zoom >= 1 && zoom <= mostZoom),
      `a number from 1 to ${mostZoom}`,
    ),
    centre: read('centre', '', place, 'two numbers from 0 to 1'),
  };
  return { settings, choices, complaints };
}

export function displayOf({ field, log, dots, arrows, zoom, centre }: Settings): Display {
  return {
    field,
    log: log !== '',
    dots: dots !== '',
    arrows: arrows !== '',
    zoom: { factor: Number(zoom || 1), centre: (centre || '0.5,0.5').split(',').map(Number) },
  };
}

export function queryOf(settings: Settings): URLSearchParams {
  return new URLSearchParams(Object.entries(settings).filter(([, value]) => value !== ''));
}
