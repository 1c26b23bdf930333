/** The benchmark's mesh case: two flows on one thread, against any builds of mesh-hydro. */
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rateOf, runHydro, type Problem } from './hydro.ts';
import { alternate, execute, figure, median, ratioOf } from './measure.ts';

export interface MeshBench {
  folder: string;
  rounds: number;
  /** Binaries, each compiled for one method and dimension. */
  meshHydro: string[];
}

type Method = { solver: string; riemann: string; limiter: string; ndim: number };

const ownMethods: Method[] = [
  { solver: 'GODUNOV', riemann: 'HLLC', limiter: 'NONE', ndim: 1 },
  { solver: 'WAF', riemann: 'HLLC', limiter: 'SUPERBEE', ndim: 1 },
  ...[1, 2, 3].map((ndim) => ({ solver: 'MUSCL', riemann: 'HLLC', limiter: 'VANLEER', ndim })),
];

const cellsPerAxis = [3000, 256, 48];

/** Initial conditions as text that both programs read. */
const flows: Record<string, (nx: number, ndim: number) => string[]> = {
  Sod: () => [
    'filetype = two-state',
    'rho_L = 1',
    'u_L = 0',
    'p_L = 1',
    'rho_R = 0.125',
    'u_R = 0',
    'p_R = 0.1',
  ],
  // Uniform gas costs us little, and most of Sod's tube is uniform. Here no two neighbours are alike.
  waves: (nx, ndim) => [
    ...['filetype = arbitrary', `nx = ${nx}`, `ndim = ${ndim}`],
    ...Array.from({ length: nx ** ndim }, (_, cell) => {
      const phases = [1, nx, nx * nx]
        .slice(0, ndim)
        .map((stride) => (2 * Math.PI * Math.floor(cell / stride)) / nx);
      const bump = phases.reduce((sum, phase) => sum + (0.3 * Math.cos(phase)) / ndim, 1);
      return [bump, ...phases.map((phase) => 0.3 * Math.sin(phase)), bump]
        .map((value) => value.toFixed(8))
        .join(' ');
    }),
  ],
};

function writeProblem(flow: string, nx: number, ndim: number, folder: string): Problem {
  const [initial, parameters] = ['flow.dat', 'flow.txt'].map((name) => join(folder, name));
  const settings = [`nx = ${nx}`, 'tmax = 0.2', 'ccfl = 0.8', 'boundary = 2', 'verbose = 1'];
  writeFileSync(initial, `${flows[flow](nx, ndim).join('\n')}\n`);
  writeFileSync(parameters, `${settings.join('\n')}\n`);
  return { initial, parameters };
}

/** A binary gives its method away in the names of its snapshots. */
async function methodOf(binary: string, folder: string): Promise<Method> {
  const { initial, parameters } = writeProblem('Sod', 8, 1, folder);
  const out = mkdtempSync(join(folder, 'mesh-hydro-'));
  await execute(binary, [parameters, initial], out);
  const match = /^flow-(GODUNOV|WAF|MUSCL)-(\w+)-(\w+)-(\d)D-/.exec(readdirSync(out)[0]);
  if (!match) throw new Error(`${binary} is not mesh-hydro built for GODUNOV, WAF or MUSCL.`);
  const [, solver, riemann, limiter, ndim] = match;
  return { solver, riemann, limiter: limiter.replace('NO_LIMITER', 'NONE'), ndim: Number(ndim) };
}

/** Cell updates per second inside steps, from the last column of its step log. */
async function peerRate(
  binary: string,
  problem: Problem,
  cells: number,
  folder: string,
): Promise<number> {
  const { output } = await execute(binary, [problem.parameters, problem.initial], folder);
  const seconds = [...output.matchAll(/^\[LOG\] +\d+ .* (\S+)s$/gm)].map(([, text]) =>
    Number(text),
  );
  return (cells * seconds.length) / seconds.reduce((sum, value) => sum + value);
}

export async function mesh({ folder, rounds, meshHydro }: MeshBench): Promise<void> {
  const methods: Method[] = [];
  for (const binary of meshHydro) methods.push(await methodOf(binary, folder));
  for (const [k, method] of (methods.length > 0 ? methods : ownMethods).entries()) {
    const nx = cellsPerAxis[method.ndim - 1];
    console.log(
      `${method.solver} ${method.riemann} ${method.limiter}, ${method.ndim}D, nx = ${nx}`,
    );
    for (const flow of Object.keys(flows)) {
      const problem = writeProblem(flow, nx, method.ndim, folder);
      const [ours, theirs] = await alternate(rounds, [
        async () => rateOf(await runHydro(problem, { ...method, verbose: 0 }, 1, folder)),
        ...(meshHydro[k] ? [() => peerRate(meshHydro[k], problem, nx ** method.ndim, folder)] : []),
      ]);
      const peer = theirs
        ? `; mesh-hydro ${figure(median(theirs))}; ratio ${ratioOf(ours, theirs)}`
        : '';
      console.log(`  ${flow}: ${figure(median(ours))} cell updates/s${peer}`);
    }
  }
}
