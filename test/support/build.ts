/** The package as users run it, for tests that cannot have tsx in the process. */
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';
import { projectRoot } from './cli.ts';

/** Much quicker than the real build, and leaves the checkout's own alone. */
export async function buildInto(folder: string): Promise<void> {
  for (const name of ['bin', 'package.json']) {
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(projectRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const names = readdirSync(join(projectRoot, 'src'), { recursive: true, encoding: 'utf8' });
  const compile = async (name: string) => {
    const source = readFileSync(join(projectRoot, 'src', name), 'utf8');
    const { code } = await transform(source, { loader: 'ts' });
    const path = join(folder, 'dist', name.replace(/ts$/, 'js'));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code.replace(/("\.\.?\/[^"]*)\.ts"/g, '$1.js"'));
  };
  await Promise.all(names.filter((name) => name.endsWith('.ts')).map(compile));
}
