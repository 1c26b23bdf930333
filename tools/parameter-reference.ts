/** Writes docs/parameters.md from the declarations of the keys: `npm run docs:parameters`. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { meshLimiters } from '../src/mesh/settings.ts';
import { particleSchemes } from '../src/particles/modules/hydro/schemes.ts';
import { integrators } from '../src/physics/integrators/index.ts';
import { kernels } from '../src/physics/kernels/index.ts';
import { riemannSolvers } from '../src/physics/riemann/index.ts';
import { sources } from '../src/physics/sources/index.ts';
import { keySections, type Key } from '../src/simulation/parameters/keys.ts';
import { solverAliases, solverSchemes } from '../src/simulation/solver-kinds.ts';

export const referencePath = fileURLToPath(new URL('../docs/parameters.md', import.meta.url));

const introduction = `# Parameters

<!-- Written by "npm run docs:parameters" from src/simulation/parameters/keys.ts. -->

A parameter file has one \`name = value\` to a line. A file that sets only \`tmax\` runs.

\`\`\`
# A shock tube with open ends
solver = SPHENIX
tmax = 0.2
dt_out = 0.05
boundary = transmissive
\`\`\`

- \`#\` and \`//\` start a comment that ends with the line, and \`/* … */\` may span lines. Quotes protect a value that holds such a mark.
- Names and word values ignore letter case. A value may end with a semicolon.
- Numbers may be written \`1e-3\`, \`1d-3\` or \`5/3\`. A decimal comma is refused.
- An unknown name is an error. A repeated name, or one that has no effect on the run, draws a warning.
- \`--set name=value\` overrides the file. \`hydro resume\` can change only the keys marked †.
- Give at most one of \`eta\` and \`nngb\`, one of \`ccfl\` and \`courant\`,
  and one of \`foutput\`, \`dt_out\`, \`output_times\` and \`toutfile\`.
  With \`--set\`, one replaces the others.
- All values are in the [units](formats.md#units) of the run, unless they name their own. By default those are the units of the initial conditions.
- [A SWIFT parameter file](formats.md#swifts-parameter-files) is taken too.`;

const aliases = Object.entries(solverAliases).map(([name, meaning]) => {
  const settings = Object.entries(meaning).map(([key, value]) => `\`${key} = ${value}\``);
  return [name, { summary: `Ivkovic's name for ${settings.join(' with ')}` }];
});

/** The keys whose values are a table of methods. */
const methods: Record<string, Record<string, { summary: string }>> = {
  solver: { ...solverSchemes, ...Object.fromEntries(aliases) },
  kernel: kernels,
  riemann: riemannSolvers,
  limiter: meshLimiters,
  sources,
  integrator: integrators,
};

function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

function keyRow([name, key]: [string, Key]): string[] {
  return [
    `\`${name}\`${key.resumable ? ' †' : ''}`,
    `${key.meaning}.${key.only ? ` Applies only ${key.only.phrase}.` : ''}`,
    name in methods ? `[listed below](#${name}-values)` : key.type.accepts,
    key.default === undefined ? (key.otherwise ?? '') : `\`${key.default}\``,
  ];
}

function methodRow(key: string, name: string, summary: string): string[] {
  const scheme = key === 'solver' ? particleSchemes[name] : undefined;
  const eta = scheme?.defaultEta ?? (key === 'kernel' ? kernels[name].defaultEta : undefined);
  const defaults = [scheme && `kernel = ${scheme.defaultKernel}`, eta && `eta = ${eta}`];
  const brings = defaults.filter(Boolean).map((text) => `\`${text}\``);
  return [`\`${name}\``, summary + (brings.length > 0 ? `. By default ${brings.join(', ')}` : '')];
}

export async function parameterReference(): Promise<string> {
  const keyTables = Object.entries(keySections).map(
    ([title, keys]) =>
      `## ${title}\n\n${table(['Key', 'Meaning', 'Values', 'Default'], Object.entries(keys).map(keyRow))}`,
  );
  const methodTables = Object.entries(methods).map(([key, entries]) => {
    const rows = Object.entries(entries).map(([name, { summary }]) =>
      methodRow(key, name, summary),
    );
    return `## \`${key}\` values\n\n${table(['Value', 'Meaning'], rows)}`;
  });
  const page = [introduction, ...keyTables, ...methodTables].join('\n\n');
  return format(page, { ...(await resolveConfig(referencePath)), parser: 'markdown' });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(referencePath, await parameterReference());
}
