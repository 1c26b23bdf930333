/** The benchmark: `npm run bench -- --help`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, program } from 'commander';
import { cases } from './bench/cases.ts';
import { schemeOf } from './bench/swift.ts';

program
  .name('npm run bench --')
  .addArgument(new Argument('[cases...]').choices(Object.keys(cases)).default(['throughput']))
  .option('--swift <binaries...>', 'SWIFT builds for gizmo-mfm or sphenix, to compare with', [])
  .option('--swift-courant <numbers...>', 'for each of those, in sedov and accuracy; else 0.1', [])
  .option('--ccfl <number>', 'for hydro, in the sedov case; else its default')
  .option('--mesh-hydro <binaries...>', 'builds of mesh-hydro, for the mesh case', [])
  .option('--solvers <names>', 'the solvers to time', 'MFC,MFM,SPHENIX')
  .option('--threads <counts>', 'the thread counts to time', '1,2')
  .option('--rounds <number>', 'how often to repeat each measurement', '3')
  .option('--n <number>', 'particles along each side', '64')
  .parse();

const options = program.opts();
const folder = mkdtempSync(join(tmpdir(), 'hydro-bench-'));
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
console.log('Ratios are medians over the rounds, with their range.');
try {
  for (const name of program.processedArgs[0] as string[]) {
    console.log(`\n${name}`);
    await cases[name]({
      folder,
      rounds: Number(options.rounds),
      n: Number(options.n),
      threads: options.threads.split(',').map(Number),
      solvers: options.solvers.toUpperCase().split(','),
      swift: Object.fromEntries(
        options.swift.map((path: string, k: number) => [
          schemeOf(path),
          { binary: resolve(path), courant: Number(options.swiftCourant[k] ?? 0.1) },
        ]),
      ),
      ccfl: options.ccfl,
      meshHydro: options.meshHydro.map((path: string) => resolve(path)),
    });
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
