/** Ranks against threads, memory by number of ranks, and what the ranks send each other. */
import { fileURLToPath } from 'node:url';
import type { Bench } from './setup.ts';
import { makeProblem, rateOf, runHydro, type Problem, type Timed } from './hydro.ts';
import { alternate, execute, figure, ratioOf } from './measure.ts';
import type { Traffic } from './mpi-traffic.ts';

/** Open MPI's switches, which other launchers ignore. */
const permissions = {
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
};

const mpirun = (ranks: number): string[] => ['mpirun', '-n', String(ranks)];

export async function mpi({ folder, n, rounds, solvers }: Bench): Promise<void> {
  Object.assign(process.env, permissions);
  const problem = await makeProblem('throughput', n, folder);
  for (const solver of solvers) {
    const onRanks = (ranks: number): Promise<Timed> =>
      runHydro(problem, { solver }, 1, folder, mpirun(ranks));
    const [ranks, threads] = await alternate(rounds, [
      () => onRanks(2),
      () => runHydro(problem, { solver }, 2, folder),
    ]);
    const ratio = ratioOf(ranks.map(rateOf), threads.map(rateOf));
    console.log(`${solver}: two ranks over two threads ${ratio}`);
    const runs = [threads[0], ranks[0], await onRanks(4)];
    const peaks = runs.map(({ peakBytes }) => figure(peakBytes / 2 ** 20));
    console.log(`  MiB in the largest process, on 1, 2 and 4 ranks: ${peaks.join(', ')}`);
  }
}

export async function halos({ folder, n, solvers }: Bench): Promise<void> {
  Object.assign(process.env, permissions);
  const problem = await makeProblem('throughput', n, folder);
  for (const solver of solvers) {
    for (const ranks of [2, 4, 8]) {
      const { own, halo, bytes, exchanges, gathers } = await trafficOf(
        problem,
        solver,
        ranks,
        folder,
      );
      console.log(
        `${solver}, ${ranks} ranks: ${figure(own)} particles and ${figure(halo)} copies each; ` +
          `per step ${figure(bytes)} bytes sent, ${figure(exchanges)} exchanges, ${figure(gathers)} gathers`,
      );
    }
  }
}

async function trafficOf(
  { parameters, initial }: Problem,
  solver: string,
  ranks: number,
  folder: string,
): Promise<Traffic> {
  const script = fileURLToPath(new URL('mpi-traffic.ts', import.meta.url));
  const loaders = ['h5wasm/node', 'tsx'].flatMap((name) => ['--import', import.meta.resolve(name)]);
  const [command, ...args] = [...mpirun(ranks), process.execPath, ...loaders, script];
  return JSON.parse(
    (await execute(command, [...args, parameters, initial, solver], folder)).output,
  );
}
