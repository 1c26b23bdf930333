/** Builds the page's files, from a checkout or from an installed package. Needs Node. */
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin, transform } from 'esbuild';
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

const inThisFolder = (module: string): string => join(sourceRoot, 'web', module + extension);

/** One script from a module of this folder, with global names replaced by `constants`. */
async function bundle(
  entry: string,
  constants: Record<string, unknown>,
  options: BuildOptions = {},
): Promise<string> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [inThisFolder(entry)],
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

/** The mend of inode numbers has no place in a browser's file system. */
const withoutInodes: Plugin = {
  name: 'without inodes',
  setup: (build) => build.onLoad({ filter: /hdf5.inodes\.[jt]s$/ }, () => ({ contents: '' })),
};

/** The readers of src/io, with a browser's stand-ins for Node. */
async function bundleReader(): Promise<string> {
  const standIns = ['fs', 'module', 'vm', 'zlib'].map((name) => [
    `node:${name}`,
    inThisFolder(`reader/node/${name}`),
  ]);
  const script = await bundle(
    'reader/main',
    { 'import.meta.url': 'about:blank' },
    {
      absWorkingDir: sourceRoot,
      alias: { ...Object.fromEntries(standIns), 'node:path': 'pathe', 'h5wasm/node': 'h5wasm' },
      inject: [inThisFolder('reader/node/globals')],
      plugins: [withoutInodes],
      format: 'esm',
      charset: 'utf8',
    },
  );
  // The page makes a worker of the function's text: from a disk, it could not start a file as one.
  return `async function readerWorker() { 'use strict'; ${script}\n}`;
}

export async function buildSite(): Promise<Site> {
  const [runner, reader] = await Promise.all([
    moduleTexts().then((texts) => bundle('runner/main', { MODULE_TEXTS: texts })),
    bundleReader(),
  ]);
  const page = await bundle('page/main', { CATALOGUE: catalogue, RUNNER_SCRIPT: runner });
  const site: Site = new Map([
    ['page.js', page],
    ['reader.js', reader],
  ]);
  for (const name of readdirSync(staticFolder)) {
    site.set(name, readFileSync(join(staticFolder, name), 'utf8'));
  }
  return site;
}
