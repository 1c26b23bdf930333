/** The benchmark's mesh case: Sod's tube on one thread, against any builds of mesh-hydro. */
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rateOf, runHydro, type Problem } from './bench/hydro.ts';
import { alternate, execute, figure, median, ratioOf } from './bench/measure.ts';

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

const cellsPerAxis = [3000, 128, 32];

/** Files that both programs read. */
function sodTube(folder: string, nx: number): Problem {
  const [initial, parameters] = ['sod.dat', `sod-${nx}.txt`].map((name) => join(folder, name));
  const states = ['rho_L = 1', 'u_L = 0', 'p_L = 1', 'rho_R = 0.125', 'u_R = 0', 'p_R = 0.1'];
  const settings = [`nx = ${nx}`, 'tmax = 0.2', 'ccfl = 0.8', 'boundary = 2', 'verbose = 1'];
  writeFileSync(initial, `filetype = two-state\n${states.join('\n')}\n`);
  writeFileSync(parameters, `${settings.join('\n')}\n`);
  return { initial, parameters };
}

/** A binary gives its method away in the names of its snapshots. */
async function methodOf(binary: string, folder: string): Promise<Method> {
  const { initial, parameters } = sodTube(folder, 8);
  const out = mkdtempSync(join(folder, 'mesh-hydro-'));
  await execute(binary, [parameters, initial], out);
  const match = /^sod-(GODUNOV|WAF|MUSCL)-(\w+)-(\w+)-(\d)D-/.exec(readdirSync(out)[0]);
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
  const methods = await Promise.all(meshHydro.map((binary) => methodOf(binary, folder)));
  for (const [k, method] of (methods.length > 0 ? methods : ownMethods).entries()) {
    const nx = cellsPerAxis[method.ndim - 1];
    const problem = sodTube(folder, nx);
    const [ours, theirs] = await alternate(rounds, [
      async () => rateOf(await runHydro(problem, { ...method, verbose: 0 }, 1, folder)),
      ...(meshHydro[k] ? [() => peerRate(meshHydro[k], problem, nx ** method.ndim, folder)] : []),
    ]);
    const name = `${method.solver} ${method.riemann} ${method.limiter}, ${method.ndim}D, nx = ${nx}`;
    const peer = theirs
      ? `; mesh-hydro ${figure(median(theirs))}; ratio ${ratioOf(ours, theirs)}`
      : '';
    console.log(`${name}: ${figure(median(ours))} cell updates/s${peer}`);
  }
}
