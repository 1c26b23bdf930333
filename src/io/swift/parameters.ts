/** A SWIFT parameter file as our parameters. mapping.ts says what each entry means. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type * as Yaml from 'yaml';
import { InputError } from '../../core/errors.ts';
import { quoted, type Warn } from '../../simulation/messages.ts';
import { commaAdvice, parseNumber } from '../../simulation/number-text.ts';
import { parseParameters } from '../../simulation/parameters/parse.ts';
import type { ParameterSource } from '../parameter-file.ts';
import { readText } from '../text.ts';
import { limits } from '../../simulation/limits.ts';
import type { Entries } from './entries.ts';
import { dormantSections, refusedSections, rules } from './mapping.ts';
import { sectionParameters, sectionRules } from './sources.ts';

interface Entry {
  section: string;
  values: string[];
  /** Such as `run.yml, line 3`. */
  origin: string;
}

const sectionOf = (name: string): string => name.slice(0, name.indexOf(':'));

/** By a section that we know, at the start of a line. */
export function isSwiftParameters(text: string): boolean {
  const sections = [...new Set(Object.keys(rules).map(sectionOf))].join('|');
  return (
    new RegExp(`^(${sections}):\\s*(#.*|\\{.*)?$`, 'm').test(text) &&
    !/^[ \t]*\w+[ \t]*=/m.test(text)
  );
}

export function parseSwiftParameters(text: string, path: string, warn: Warn): ParameterSource {
  const all = entriesOf(text, path);
  all.forEach(refuseOtherPhysics);
  const used = new Set<string>();
  const entries = readerOf(all, used, path, warn);
  refuseSeveralPotentials(entries.sections, path);
  // So that a SWIFT user's scripts open the snapshots.
  const input: Record<string, unknown> = { output_format: 'swift' };
  const origins: Record<string, string> = {};
  const take = (mapped: object, origin: string): void => {
    Object.assign(input, mapped);
    for (const key of Object.keys(mapped)) origins[key] = origin;
  };
  for (const [name, { origin }] of all) {
    if (!Object.hasOwn(rules, name)) continue;
    const rule = rules[name];
    const mapped = typeof rule === 'string' ? { [rule]: entries.text(name) } : rule(name, entries);
    take(mapped, `${origin} (${name})`);
  }
  for (const section of entries.sections.filter((name) => Object.hasOwn(sectionRules, name))) {
    take(sectionParameters(section, entries), `${path}, section ${section}`);
  }
  const unused = [...all].filter(([name]) => !used.has(name));
  reportUnused(unused, path, warn);
  const given = parseParameters(input, origins);
  if (given.toutfile) requireListOfTimes(given.toutfile, path);
  return { given, origins };
}

function entriesOf(text: string, path: string): Map<string, Entry> {
  // Loaded here, so that no other run waits for it.
  const { isMap, isScalar, isSeq, LineCounter, parseDocument } = createRequire(import.meta.url)(
    'yaml',
  ) as typeof Yaml;
  const lineCounter = new LineCounter();
  // SWIFT takes any indent for one level, and all values as text until it knows what they are for.
  const evened = text
    .replace(/\r\n?/g, '\n')
    .replaceAll('\t', ' ')
    .replace(/^ +(?=\w+:)/gm, '  ');
  const document = parseDocument(evened, {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const originAt = (offset = 0): string => `${path}, line ${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw new InputError(`${originAt(error.pos[0])} is not YAML: ${error.message}.`);

  const pairsOf = (node: unknown): Yaml.Pair<Yaml.Node>[] =>
    isMap<Yaml.Node>(node) ? node.items : [];
  const entries = new Map<string, Entry>();
  for (const { key: heading, value: members } of pairsOf(document.contents)) {
    if (isScalar(members) && members.value) {
      throw new InputError(
        `${originAt(heading.range?.[0])}: ${heading} is in no section. Indent it.`,
      );
    }
    for (const { key, value } of pairsOf(members)) {
      const [name, origin] = [`${heading}:${key}`, originAt(key.range?.[0])];
      if (entries.has(name)) throw new InputError(`${origin}: ${name} is set again. Keep one.`);
      const values = (isSeq(value) ? value.items : [value]).map((item) => `${item ?? ''}`);
      entries.set(name, { section: `${heading}`, values, origin });
    }
  }
  return entries;
}

function readerOf(all: Map<string, Entry>, used: Set<string>, path: string, warn: Warn): Entries {
  const valuesOf = (name: string): string[] | undefined => {
    if (all.has(name)) used.add(name);
    return all.get(name)?.values;
  };
  const refuse = (name: string, reason: string): never => {
    const { origin, values } = all.get(name)!;
    throw new InputError(`${origin}: ${name} is ${quoted(values.join(', '))}, but ${reason}.`);
  };
  const numbers = (name: string): number[] =>
    (valuesOf(name) ?? []).map((text) => {
      const value = parseNumber(text);
      return Number.isFinite(value)
        ? value
        : refuse(name, `it must be a number.${commaAdvice(text)}`.slice(0, -1));
    });
  return {
    sections: [...new Set([...all.values()].map(({ section }) => section))],
    text: (name) => valuesOf(name)?.join(', '),
    numbers,
    number: (name) => numbers(name)[0],
    required(name) {
      if (!all.has(name)) throw new InputError(`${path}: ${name} is needed, but is not set.`);
      return numbers(name)[0] ?? refuse(name, 'it must be a number');
    },
    refuse,
    warn: (message) => warn(`${path}: ${message}`),
  };
}

const hasRules = (section: string): boolean =>
  Object.hasOwn(sectionRules, section) ||
  Object.keys(rules).some((name) => sectionOf(name) === section);

function refuseSeveralPotentials(sections: readonly string[], path: string): void {
  const potentials = sections.filter((section) => section.endsWith('Potential'));
  if (potentials.length < 2) return;
  throw new InputError(
    `${path} has the sections ${potentials.join(' and ')}, but SWIFT heeds only the one that it was built for. Keep that one.`,
  );
}

function refuseOtherPhysics({ section, origin }: Entry): void {
  const [, physics] = refusedSections.find(([pattern]) => pattern.test(section)) ?? [];
  if (!physics || hasRules(section) || dormantSections.test(section)) return;
  throw new InputError(
    `${origin}: the section ${section} asks for ${physics}, which a run here would lack. To run without, delete the section.`,
  );
}

function reportUnused(unused: [string, Entry][], path: string, warn: Warn): void {
  const [ignored, dormant] = [new Set<string>(), new Set<string>()];
  for (const [name, { section }] of unused) {
    if (dormantSections.test(section)) dormant.add(section);
    else ignored.add(hasRules(section) ? name : section);
  }
  if (ignored.size > 0)
    warn(`${path}: ignored, having no counterpart here: ${[...ignored].join(', ')}.`);
  if (dormant.size > 0) {
    warn(
      `${path}: ignored ${[...dormant].join(', ')}. This run is as SWIFT's with --hydro alone: no cooling, stars or feedback.`,
    );
  }
}

/** The first line of SWIFT's list says what its numbers are. */
function requireListOfTimes(name: string, parameterPath: string): void {
  const path = [name, resolve(dirname(parameterPath), name)].find(existsSync);
  const kind =
    path &&
    /^# *(Redshift|Scale Factor|Comoving Distance)/i.exec(readText(path, limits.settingsBytes));
  if (kind)
    throw new InputError(
      `${path} lists outputs by ${kind[1].toLowerCase()}, but there is no cosmology here. List times.`,
    );
}
