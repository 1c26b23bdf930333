/** Keeps compiled programs on disk, so that a second run with the same methods starts at once. Node only. */
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Platform } from './platform.ts';
import type { Program } from './program.ts';
import type { Binary } from './wasm/assemble.ts';

interface Entry {
  /** The modules that were compiled. */
  modules: string[];
  /** Of their text and of all below, so that an entry that is stale or damaged is not used. */
  digest: string;
  passes: Binary['passes'];
  bytes: string;
}

const mostEntries = 300;

const digestOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex');

let compilerDigest: string | undefined;

function digestOfCompiler(): string {
  const root = fileURLToPath(new URL('.', import.meta.url));
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /(?<!\.d)\.[jt]s$/.test(name),
  );
  return digestOf(files.sort().map((name) => readFileSync(join(root, name), 'utf8')));
}

function cacheFolder(): string {
  const { HYDRO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    HYDRO_CACHE ||
    join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'meshless-hydro')
  );
}

function store(folder: string, name: string, entry: Entry): void {
  mkdirSync(folder, { recursive: true });
  const partial = join(folder, `${process.pid}-${Math.random().toString(36).slice(2)}.partial`);
  writeFileSync(partial, JSON.stringify(entry));
  renameSync(partial, join(folder, name));
  const entries = readdirSync(folder).filter((each) => /^[0-9a-f]{64}\.json$/.test(each));
  if (entries.length <= mostEntries) return;
  const ages = entries.map((each) => ({ each, made: statSync(join(folder, each)).mtimeMs }));
  const old = ages.sort((a, b) => b.made - a.made).slice(mostEntries / 2);
  for (const { each } of old) rmSync(join(folder, each), { force: true });
}

/** A cache that cannot be read or written costs time, and nothing else. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export async function cachedOnDisk(
  platform: Platform,
  program: Program,
  build: (platform: Platform) => Promise<Binary>,
): Promise<Binary> {
  const folder = attempt(cacheFolder);
  if (folder === undefined || folder === 'off') return build(platform);
  compilerDigest ??= digestOfCompiler();
  const name = `${digestOf(compilerDigest, program, platform.threads > 1, platform.checked)}.json`;
  const sealOf = ({ modules, passes, bytes }: Omit<Entry, 'digest'>): string =>
    digestOf(
      modules.map((path) => platform.readModule(path).text),
      passes,
      bytes,
    );

  const found = attempt(() => {
    const entry = JSON.parse(readFileSync(join(folder, name), 'utf8')) as Entry;
    return entry.digest === sealOf(entry) ? entry : undefined;
  });
  if (found) return { passes: found.passes, bytes: Buffer.from(found.bytes, 'base64') };

  const modules = new Set<string>();
  const binary = await build({
    ...platform,
    readModule(path) {
      modules.add(path);
      return platform.readModule(path);
    },
  });
  const entry = {
    modules: [...modules],
    passes: binary.passes,
    bytes: Buffer.from(binary.bytes).toString('base64'),
  };
  attempt(() => store(folder, name, { ...entry, digest: sealOf(entry) }));
  return binary;
}
