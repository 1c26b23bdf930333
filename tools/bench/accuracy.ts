/** How much sooner the default solver reaches the error of SWIFT's MFM, with as few particles as that takes. */
import { hydro, makeProblem, runHydro, type Timed } from './hydro.ts';
import { alternate, figure, median, ratioOf } from './measure.ts';
import { firstSnapshot, type Bench } from './setup.ts';
import { runSwift } from './swift.ts';

/** SWIFT runs at the last resolution. */
const flows = [
  { name: 'sod-periodic', field: 'density', tmax: 0.2, resolutions: [54, 60, 72, 84, 96, 120] },
  { name: 'gresho', field: 'velocity', tmax: 0.075, resolutions: [12, 16, 20, 24, 32, 48, 64] },
];

const topCells = 22;

export async function accuracy(bench: Bench): Promise<void> {
  const { folder, rounds, swift } = bench;
  if (!swift.MFM) throw new Error('The case accuracy needs --swift, with a build for gizmo-mfm.');
  const { binary, courant } = swift.MFM;
  const threads = bench.threads.at(-1)!;
  for (const { name, field, tmax, resolutions } of flows) {
    async function errorOf({ lastSnapshot }: Timed): Promise<number> {
      const { output } = await hydro(
        ['compare', lastSnapshot, '--problem', name, '--json'],
        folder,
      );
      return JSON.parse(output).l1[field];
    }
    const problems = [];
    for (const n of resolutions) problems.push(await makeProblem(name, n, folder));
    const initial = await firstSnapshot(bench, problems.at(-1)!);
    const theirs = (): Promise<Timed> =>
      runSwift(
        binary,
        { initial, endTime: tmax, longestStep: tmax, courant, topCells },
        threads,
        folder,
      );
    const first = await theirs();
    const target = await errorOf(first);
    console.log(`${name}: SWIFT's L1 of ${field} is ${target.toPrecision(3)}`);

    for (const [k, problem] of problems.entries()) {
      const ours = (): Promise<Timed> => runHydro(problem, { tmax }, threads, folder);
      const error = await errorOf(await ours());
      console.log(`  n = ${resolutions[k]}: ${error.toPrecision(3)}`);
      if (error > target) continue;
      const results = await alternate(rounds - 1, [ours, theirs]);
      results[0].push(await ours());
      results[1].push(first);
      for (const time of ['stepSeconds', 'wallSeconds'] as const) {
        const [own, peer] = results.map((runs) => runs.map((run) => run[time]));
        const seconds = `${figure(median(own))} against ${figure(median(peer))}`;
        console.log(`  ${time}: ${seconds}; ratio ${ratioOf(peer, own)}`);
      }
      break;
    }
  }
}
