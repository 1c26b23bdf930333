/**
 * Redraws docs/images. `npx tsx tools/figures.ts` draws all; name `tutorial` or `readme` for a part.
 * The README's picture takes about a minute of one core.
 */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runProgram } from '../src/cli/program.ts';
import { writeSnapshot } from '../src/index.ts';
import { shearLayer, shearLayerParameters, shearLayerPlot } from './figures/shear-layer.ts';
import { hydroArguments, shownCommands } from './figures/shown-commands.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const images = join(root, 'docs/images');

async function run(command: string): Promise<void> {
  const args = hydroArguments(command, '.');
  if (!args || args[0] === 'serve') return;
  if ((await runProgram(args)) !== 0) throw new Error(`${command} failed.`);
}

const parts: Record<string, () => Promise<void>> = {
  /** Its pictures are the ones that its own commands make. */
  async tutorial() {
    const page = readFileSync(join(root, 'docs/tutorial.md'), 'utf8');
    for (const command of shownCommands(page)) await run(command);
    for (const [, name] of page.matchAll(/\]\(images\/(.*?)\)/g)) {
      copyFileSync(name, join(images, name));
    }
  },

  async readme() {
    await writeSnapshot('layer.h5', shearLayer());
    writeFileSync('layer.txt', shearLayerParameters);
    await run('hydro run layer.txt layer.h5');
    await run(`hydro plot layer-0001.h5 ${shearLayerPlot} -o shear-layer.svg`);
    copyFileSync('shear-layer.svg', join(images, 'shear-layer.svg'));
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) {
  if (!Object.hasOwn(parts, name)) throw new Error(`Choose from ${Object.keys(parts).join(', ')}.`);
  const folder = join(root, 'out/figures', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  process.chdir(folder);
  await parts[name]();
}
