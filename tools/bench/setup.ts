/** What every case is given, and how it runs hydro. */
import type { MeshBench } from './mesh.ts';
import { runHydro, type Problem, type Timed } from './hydro.ts';

export interface Bench extends MeshBench {
  n: number;
  threads: number[];
  solvers: string[];
  ccfl?: string;
  /** By scheme: the binary, and the Courant number for its blast. */
  swift: Record<string, { binary: string; courant: number } | undefined>;
}

export type Settings = Record<string, string | number>;

/** The same kernel and η as SWIFT's. */
export const likeSwift = { kernel: 'CUBIC_SPLINE', eta: 1.2348 };

export const runner =
  (bench: Bench, problem: Problem, settings: Settings, threads: number) => (): Promise<Timed> =>
    runHydro(problem, { ...likeSwift, ...settings }, threads, bench.folder);

export async function firstSnapshot(bench: Bench, problem: Problem): Promise<string> {
  const { lastSnapshot } = await runner(
    bench,
    problem,
    { solver: 'SPH', nsteps: 1, output_format: 'swift' },
    1,
  )();
  return lastSnapshot.replace(/0001(?=\.\w+$)/, '0000');
}
