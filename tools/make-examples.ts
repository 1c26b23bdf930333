/**
 * Remakes the examples in ic/ and params/, each with one `hydro ic` command.
 *
 *     npx tsx tools/make-examples.ts [FOLDER]
 */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runProgram } from '../src/cli/program.ts';

/** Small, so that the package stays light and each runs in seconds. */
const examples: Record<string, string> = {
  sod: 'sod',
  'sod-mesh': 'sod --n 200 --set solver=MUSCL',
  'sound-wave': 'sound-wave',
  sedov: 'sedov --dim 2 --n 48',
  gresho: 'gresho --n 48',
  'kelvin-helmholtz': 'kelvin-helmholtz --n 64 --set dt_out=0.25',
};

const [root = fileURLToPath(new URL('..', import.meta.url))] = process.argv.slice(2);
for (const [name, command] of Object.entries(examples)) {
  const files = [
    '-o',
    join(root, 'ic', `${name}.h5`),
    '--params',
    join(root, 'params', `${name}.txt`),
  ];
  process.exitCode ||= await runProgram(['ic', ...command.split(' '), ...files]);
}
