/** Units by name: reading `1e10 Msun` or `erg/g`, and writing a quantity's unit for a person. */
import type { Powers, Units } from '../../core/state.ts';
import { gravityConstant } from '../../physics/constants.ts';

export interface Unit {
  cgs: number;
  powers: Powers;
}

export const baseUnits = ['length', 'mass', 'velocity'] as const;

// IAU 2012 and 2015 Resolutions B2 and B3, with CODATA 2018's G; the year is Julian.
const au = 1.495978707e13;
const pc = (648000 / Math.PI) * au;
const yr = 3.15576e7;

/** In cgs, smallest first. */
const named = {
  length: {
    cm: 1,
    m: 100,
    km: 1e5,
    Rearth: 6.3781e8,
    Rsun: 6.957e10,
    au,
    pc,
    kpc: 1e3 * pc,
    Mpc: 1e6 * pc,
  },
  mass: { g: 1, kg: 1e3, Mearth: 5.972168e27, Mjup: 1.898125e30, Msun: 1.98841e33 },
  velocity: { 'cm/s': 1, 'm/s': 100, 'km/s': 1e5 },
  time: { s: 1, yr, kyr: 1e3 * yr, Myr: 1e6 * yr, Gyr: 1e9 * yr },
};

export const timePowers: Powers = { length: 1, velocity: -1 };
const energy: Powers = { mass: 1, velocity: 2 };
const force: Powers = { ...energy, length: -1 };

const unitsOfKind = (sizes: Record<string, number>, powers: Powers): [string, Unit][] =>
  Object.entries(sizes).map(([name, cgs]) => [name.toLowerCase(), { cgs, powers }]);

const { Msun } = named.mass;
const known = new Map([
  ...unitsOfKind({ ...named.length, parsec: pc }, { length: 1 }),
  ...unitsOfKind({ ...named.mass, Msol: Msun, 'M☉': Msun, 'M⊙': Msun }, { mass: 1 }),
  ...unitsOfKind(named.time, timePowers),
  ...unitsOfKind({ erg: 1, J: 1e7 }, energy),
  ...unitsOfKind({ dyn: 1, N: 1e5 }, force),
  ...unitsOfKind({ Ba: 1, Pa: 10 }, { ...energy, length: -3 }),
]);

export const namesOfUnits = (base: keyof Units): string[] => Object.keys(named[base]);

/** The unit of a quantity with these powers, in cgs. */
export const cgsOf = (units: Units, powers: Powers): number =>
  baseUnits.reduce((product, base) => product * units[base] ** (powers[base] ?? 0), 1);

export const gravityConstantPowers: Powers = { length: 1, velocity: 2, mass: -1 };

export const gravityConstantIn = (units: Units): number =>
  gravityConstant / cgsOf(units, gravityConstantPowers);

/** Whether a G is the true one in these units, however codes round them. */
export const fitsUnits = (G: number, units: Units): boolean =>
  Math.abs(G / gravityConstantIn(units) - 1) < 0.01;

/** The same powers, of gram, centimetre and second. */
export const cgsPowers = ({
  length = 0,
  mass = 0,
  velocity = 0,
}: Powers): Record<'g' | 'cm' | 's', number> => ({
  g: mass,
  cm: length + velocity,
  s: 0 - velocity,
});

/** Programs that make initial conditions write 0 for a unit that they do not know. */
export const areKnown = (units: Units): boolean =>
  Object.values(units).every((cgs) => cgs > 0 && cgs < Infinity);

export const measures = (unit: Unit, powers: Powers): boolean =>
  baseUnits.every((base) => (unit.powers[base] ?? 0) === (powers[base] ?? 0));

/** A number, a name or a bracket, after any sign of division and before any exponent. */
const factorPattern =
  /[\s*·×]*(\/)?\s*(?:(\d+\.?\d*(?:e[+-]?\d+)?)|([a-z☉⊙]+)|\(([^()]+)\))(?:(?:\^|\*\*)?([+-]?\d+))?\s*/gy;

/** A product such as `km/s`, `g cm^-3`, `(km/s)²` or `1e10 Msun`. Undefined for anything else. */
export function parseUnit(text: string): Unit | undefined {
  const plain = text.normalize('NFKC').toLowerCase().replaceAll('−', '-').replaceAll('_', '');
  const factors = [...plain.matchAll(factorPattern)];
  if (factors.length === 0 || factors.map(([whole]) => whole).join('') !== plain) return undefined;
  const product = { cgs: 1, powers: { length: 0, mass: 0, velocity: 0 } };
  for (const [, divides, number, name, bracket, exponent = 1] of factors) {
    const unit = number
      ? { cgs: Number(number), powers: {} }
      : name
        ? known.get(name)
        : parseUnit(bracket);
    if (!unit) return undefined;
    const power = Number(exponent) * (divides ? -1 : 1);
    product.cgs *= unit.cgs ** power;
    for (const base of baseUnits)
      product.powers[base] += power * ((unit.powers as Powers)[base] ?? 0);
  }
  return product;
}

/** Codes round the parsec and the solar mass differently, by up to this share. */
export const roundingOfUnits = 1e-3;

const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < roundingOfUnits;

/** `cgs` as a power of ten of the next name below it or of the cgs unit; else as any multiple of a name. */
function inNamedUnit(cgs: number, kind: keyof typeof named): { factor: number; name: string } {
  const choices = Object.entries(named[kind]).map(([name, size]) => ({ name, factor: cgs / size }));
  const below = (least: number): (typeof choices)[0] =>
    choices.findLast(({ factor }) => factor >= least) ?? choices[0];
  for (const { name, factor } of [below(1 - roundingOfUnits), choices[0]]) {
    const round = 10 ** Math.round(Math.log10(factor));
    if (isNear(factor, round)) return { name, factor: round };
  }
  return below(0.1);
}

function factorText(factor: number): string {
  const rounded = Number(factor.toPrecision(4));
  const isPlain = Math.abs(Math.log10(Math.abs(rounded) || 1)) < 4;
  return isPlain ? String(rounded) : rounded.toExponential().replace('+', '');
}

/** A time in the code's units, such as `0.4889 Myr`. */
export function physicalTime(time: number, units: Units): string {
  const { factor, name } = inNamedUnit(cgsOf(units, timePowers), 'time');
  return `${factorText(time * factor)} ${name}`;
}

/** The unit of a quantity with whole powers up to 3, such as `1e10 Msun/kpc³`; empty for a pure number. */
export function unitText(units: Units, powers: Powers): string {
  if (measures({ cgs: 1, powers }, timePowers)) return physicalTime(1, units).replace(/^1 /, '');
  let factor = 1;
  const [above, below]: string[][] = [[], []];
  if (powers.velocity === 2 && baseUnits.every((base) => units[base] === 1)) {
    above.push('erg');
    powers = { length: powers.length, mass: (powers.mass ?? 0) - 1 };
  }
  for (const base of ['mass', 'length', 'velocity'] as const) {
    const power = powers[base] ?? 0;
    if (power === 0) continue;
    const unit = inNamedUnit(units[base], base);
    const exponent = ['', '²', '³'][Math.abs(power) - 1];
    const name = unit.name.includes('/') && power !== 1 ? `(${unit.name})` : unit.name;
    factor *= unit.factor ** power;
    (power > 0 ? above : below).push(name + exponent);
  }
  if (above.length + below.length === 0) return '';
  if (!isNear(factor, 1) || above.length === 0) above.unshift(factorText(factor));
  return [above.join(' '), ...below].join('/');
}

export const describeUnits = (units: Units): string =>
  baseUnits.map((base) => unitText(units, { [base]: 1 })).join(', ');
