/** Builds the page's files, from a checkout or from an installed package. Needs Node. */
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { catalogue } from './catalogue.ts';

/** File names and their text. */
export type Site = Map<string, string>;

/** `.ts` in a checkout and `.js` in an installed package. */
const extension = extname(fileURLToPath(import.meta.url));
const sourceRoot = fileURLToPath(new URL('..', import.meta.url));
const staticFolder = fileURLToPath(new URL('../../src/web/static', import.meta.url));

/** The folders whose modules the SIMD compiler may read. */
const compiledFolders = ['core', 'engine', 'mesh', 'particles', 'physics'];

/** The text of those modules as plain JavaScript, by the paths that `Platform.readModule` takes. */
async function moduleTexts(): Promise<Record<string, string>> {
  const files = readdirSync(sourceRoot, { recursive: true, encoding: 'utf8' }).filter(
    (file) =>
      compiledFolders.includes(file.split(sep)[0]) &&
      file.endsWith(extension) &&
      !file.endsWith('.d.ts'),
  );
  const entries = files.map(async (file) => {
    const text = readFileSync(join(sourceRoot, file), 'utf8');
    const { code } = await transform(text, { loader: 'ts', minifyWhitespace: true });
    return [file.slice(0, -extension.length).replaceAll(sep, '/'), code];
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** One script from a module of this folder, with global names replaced by `constants`. */
async function bundle(entry: string, constants: Record<string, unknown>): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(sourceRoot, 'web', entry + extension)],
    define: Object.fromEntries(
      Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

export async function buildSite(): Promise<Site> {
  const runner = await bundle('runner/main', { MODULE_TEXTS: await moduleTexts() });
  const page = await bundle('page/main', { CATALOGUE: catalogue, RUNNER_SCRIPT: runner });
  const site: Site = new Map([['page.js', page]]);
  for (const name of readdirSync(staticFolder)) {
    site.set(name, readFileSync(join(staticFolder, name), 'utf8'));
  }
  return site;
}
