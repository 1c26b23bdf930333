/** Sedov's blast with individual steps: the time to its end, and the cost of sparse steps. */
import { createSimulation, readState } from '../../src/index.ts';
import { firstSnapshot, likeSwift, runner, type Bench } from './setup.ts';
import { hydro, makeProblem } from './hydro.ts';
import { alternate, figure, median, ratioOf } from './measure.ts';
import { runSwift } from './swift.ts';

const endTime = 0.05;

export async function sedov(bench: Bench): Promise<void> {
  const problem = await makeProblem('sedov', bench.n, bench.folder);
  const initial = await firstSnapshot(bench, problem);
  const theirs = { initial, endTime, longestStep: endTime };
  const threads = bench.threads.at(-1)!;
  const settings = { timestep: 'individual', ...(bench.ccfl && { ccfl: bench.ccfl }) };
  for (const solver of bench.solvers) {
    const peer = bench.swift[solver];
    const results = await alternate(bench.rounds, [
      runner(bench, problem, { solver, ...settings }, threads),
      ...(peer
        ? [() => runSwift(peer.binary, { ...theirs, courant: peer.courant }, threads, bench.folder)]
        : []),
    ]);
    const times = results.map((runs) => runs.map(({ wallSeconds }) => wallSeconds));
    for (const [k, [{ lastSnapshot, updates }]] of results.entries()) {
      const { output } = await hydro(
        ['compare', lastSnapshot, '--problem', 'sedov', '--json'],
        bench.folder,
      );
      const { l1, measures } = JSON.parse(output);
      const result = `density L1 ${l1.density.toPrecision(4)}, peak ${figure(measures.peakDensity.value)}`;
      const cost = `${figure(median(times[k]))} s in all, ${figure(updates)} updates`;
      console.log(`${k === 0 ? `${solver}, ${threads} thread(s)` : '  SWIFT'}: ${cost}, ${result}`);
    }
    if (peer) console.log(`  sooner by ${ratioOf(times[1], times[0])}`);
  }
}

/** Groups the steps by the share of the particles that they advance, in powers of ten. */
export async function sleepers({ n, folder, solvers }: Bench): Promise<void> {
  const gas = await readState((await makeProblem('sedov', n, folder)).initial);
  for (const solver of solvers) {
    const parameters = { ...likeSwift, solver, timestep: 'individual' };
    const simulation = await createSimulation(gas, parameters, { threads: 1, warn() {} });
    const decades: { share: number; milliseconds: number }[][] = [];
    while (simulation.time < endTime) {
      const started = performance.now();
      const share = simulation.step(endTime).updates / n ** 3;
      const step = { share, milliseconds: performance.now() - started };
      (decades[Math.ceil(-Math.log10(share))] ??= []).push(step);
    }
    simulation.close();
    decades.forEach((steps) => {
      const percent = figure(100 * median(steps.map(({ share }) => share)));
      const cost = figure(median(steps.map(({ milliseconds }) => milliseconds)));
      console.log(`${solver}: ${steps.length} steps of about ${percent}% take ${cost} ms each`);
    });
  }
}
