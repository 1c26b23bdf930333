/** The benchmark's cases. Each prints its own lines. */
import { fileURLToPath } from 'node:url';
import { accuracy } from './accuracy.ts';
import { mesh } from './mesh.ts';
import { firstSnapshot, runner, type Bench, type Settings } from './setup.ts';
import { sedov, sleepers } from './blast.ts';
import { hydro, makeProblem, rateOf } from './hydro.ts';
import type { Problem, Timed } from './hydro.ts';
import { alternate, execute, figure, median, ratioOf } from './measure.ts';
import { halos, mpi } from './mpi.ts';
import { runSwift } from './swift.ts';
import type { SwiftRun } from './swift.ts';

const throughputSteps = 16;

async function swiftThroughput(bench: Bench, problem: Problem, n: number): Promise<SwiftRun> {
  const dt = 0.016 / n;
  const initial = await firstSnapshot(bench, problem);
  return { initial, endTime: throughputSteps * dt, longestStep: 1.001 * dt, courant: 0.1 };
}

function passTable({ passSeconds = {}, updates }: Timed): string {
  return Object.entries(passSeconds)
    .map(([name, seconds]) => ({ name, cost: (1e9 * seconds) / updates, rate: updates / seconds }))
    .filter(({ cost }) => cost >= 1)
    .map(
      ({ name, cost, rate }) =>
        `    ${name.padEnd(14)}${figure(cost).padStart(6)} ns ${figure(rate).padStart(14)} /s`,
    )
    .join('\n');
}

async function throughput(bench: Bench): Promise<void> {
  const problem = await makeProblem('throughput', bench.n, bench.folder);
  const theirs = await swiftThroughput(bench, problem, bench.n);
  for (const solver of bench.solvers) {
    for (const threads of bench.threads) {
      const binary = bench.swift[solver]?.binary;
      const [ours, swift] = await alternate(bench.rounds, [
        runner(bench, problem, { solver }, threads),
        ...(binary ? [() => runSwift(binary, theirs, threads, bench.folder)] : []),
      ]);
      console.log(`${solver}, ${threads} thread(s): ${figure(median(ours.map(rateOf)))} updates/s`);
      if (swift) {
        const ratio = ratioOf(ours.map(rateOf), swift.map(rateOf));
        console.log(`  SWIFT: ${figure(median(swift.map(rateOf)))} updates/s; ratio ${ratio}`);
      }
      if (threads === bench.threads[0]) console.log(passTable(ours.at(-1)!));
    }
  }
}

/** Prints, for each solver, what one way to run costs over another. */
async function costOver(
  bench: Bench,
  label: string,
  runs: [Problem, Settings][],
  costOf: (run: Timed) => number,
): Promise<void> {
  for (const solver of bench.solvers) {
    const runners = runs.map(([problem, settings]) =>
      runner(bench, problem, { solver, ...settings }, 1),
    );
    const [above, below] = await alternate(bench.rounds, runners);
    console.log(`${solver}, ${label}: ${ratioOf(above.map(costOf), below.map(costOf))}`);
  }
}

const costPerUpdate = (run: Timed): number => 1 / rateOf(run);

async function size(bench: Bench): Promise<void> {
  const [large, small] = [
    await makeProblem('throughput', 128, bench.folder),
    await makeProblem('throughput', 48, bench.folder),
  ];
  await costOver(
    bench,
    'cost per particle at 128³ over 48³',
    [
      [large, {}],
      [small, {}],
    ],
    costPerUpdate,
  );
}

async function clump(bench: Bench): Promise<void> {
  const [clumped, uniform] = [
    await makeProblem('clump', bench.n, bench.folder),
    await makeProblem('throughput', bench.n, bench.folder),
  ];
  await costOver(
    bench,
    'whole run, clump over uniform',
    [
      [clumped, {}],
      [uniform, {}],
    ],
    (run) => run.wallSeconds / run.updates,
  );
}

async function double(bench: Bench): Promise<void> {
  const problem = await makeProblem('throughput', bench.n, bench.folder);
  await costOver(
    bench,
    'double over mixed',
    [
      [problem, { precision: 'double' }],
      [problem, {}],
    ],
    costPerUpdate,
  );
}

async function memory(bench: Bench): Promise<void> {
  const sizes = [64, 128];
  const peaks: Record<string, number[]> = {};
  for (const n of sizes) {
    const problem = await makeProblem('throughput', n, bench.folder);
    for (const solver of bench.solvers) {
      const { peakBytes } = await runner(bench, problem, { solver }, bench.threads.at(-1)!)();
      (peaks[solver] ??= []).push(peakBytes);
    }
  }
  for (const [solver, [small, large]] of Object.entries(peaks)) {
    console.log(
      `${solver}: ${figure((large - small) / (sizes[1] ** 3 - sizes[0] ** 3))} bytes per added particle`,
    );
  }
}

async function threads(bench: Bench): Promise<void> {
  const problem = await makeProblem('throughput', bench.n, bench.folder);
  for (const solver of bench.solvers) {
    const rateOn = (count: number) => async (): Promise<number> =>
      rateOf(await runner(bench, problem, { solver }, count)());
    const twoApart = async (): Promise<number> =>
      (await Promise.all([rateOn(1)(), rateOn(1)()])).reduce((a, b) => a + b);
    const [one, two, apart, eight] = await alternate(bench.rounds, [
      rateOn(1),
      rateOn(2),
      twoApart,
      rateOn(8),
    ]);
    console.log(
      `${solver}: two threads over one ${ratioOf(two, one)}; two runs over one ${ratioOf(apart, one)}`,
    );
    console.log(
      `  two threads over two runs ${ratioOf(two, apart)}; eight threads over two ${ratioOf(eight, two)}`,
    );
  }
}

async function startup({ folder, rounds }: Bench): Promise<void> {
  const tube = ['params/sod.txt', 'ic/sod.h5'].map((path) =>
    fileURLToPath(new URL(`../../${path}`, import.meta.url)),
  );
  const results = await alternate(3 * rounds, [
    () => execute(process.execPath, ['-e', ''], folder),
    () => hydro(['--help'], folder),
    () => hydro(['run', ...tube, '--force'], folder),
  ]);
  const [bare, help, run] = results.map((runs) => runs.map(({ wallSeconds }) => wallSeconds));
  console.log(`--help over bare Node: ${ratioOf(help, bare)}`);
  console.log(`1D shock tube: ${figure(median(run))} s; the first time ${figure(run[0])} s`);
}

export const cases: Record<string, (bench: Bench) => Promise<void>> = {
  throughput,
  sedov,
  accuracy,
  sleepers,
  size,
  clump,
  double,
  memory,
  threads,
  startup,
  mesh,
  mpi,
  halos,
};
