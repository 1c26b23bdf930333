/** `hydro riemann PARAMS IC`: Ivkovic's stand-alone Riemann program. */
import type { Mesh } from '../../core/state.ts';
import { InputError } from '../../core/errors.ts';
import { outputFormatOf, readStateFile, writeSnapshot } from '../../io/formats.ts';
import { readParameters } from '../../io/parameter-file.ts';
import { RunFolder } from '../../io/run-folder.ts';
import type { Side } from '../../physics/riemann/solver.ts';
import { prepare } from '../../simulation/prepare.ts';
import { printWarning as warn } from '../output.ts';
import { profileOf, type Job } from './profile.ts';

export async function jobFromFiles(
  parameterPath: string,
  icPath: string,
  { set, out, force }: { set: string[]; out: string; force?: boolean },
): Promise<Job> {
  const { given, origins } = readParameters(parameterPath, set, warn);
  // The other keys describe a run, and there is none.
  const { nx, tmax, gamma, eos, sound_speed, box_origin, box_size, basename } = given;
  const { riemann: solver = 'EXACT', output_format: format = 'text' } = given;
  const layout = { nx, box_origin, box_size };
  const { state } = await readStateFile(icPath, { warn, parameters: layout });
  const { problem: record } = state;
  if (
    state.kind !== 'mesh' ||
    record?.name !== 'two-state' ||
    state.time !== 0 ||
    state.dimension > 1
  ) {
    throw new InputError(
      `${icPath} is not a two-state file, which starts with "filetype = two-state".`,
    );
  }
  if (!tmax)
    throw new InputError(
      `${parameterPath} must set tmax, the time at which to sample the solution.`,
    );

  const input = { ...layout, gamma, eos, sound_speed, boundary: 'transmissive' };
  const { initial, parameters } = prepare(state, input, { origins, warn, source: icPath });
  const mesh = initial as Mesh;
  const [count] = mesh.cells;
  const sideAt = (cell: number): Side => ({
    density: mesh.density[cell],
    velocity: mesh.velocity[3 * cell],
    pressure: parameters.sound_speed
      ? mesh.density[cell] * parameters.sound_speed ** 2
      : mesh.pressure[cell],
  });
  const problem = {
    gas: { gamma: parameters.gamma ?? 1 },
    left: sideAt(0),
    right: sideAt(count - 1),
    solver,
  };
  const [low, high] = [mesh.box.origin[0], mesh.box.origin[0] + mesh.box.size[0]];
  const x0 = typeof record.options.x0 === 'number' ? record.options.x0 : (low + high) / 2;
  const tube = { low, high, x0, time: tmax };

  const files = RunFolder.named(
    basename,
    icPath,
    ['RIEMANN', solver],
    out,
    outputFormatOf(format).suffix,
  );
  files.requireFree([parameterPath, icPath], force ?? false);
  async function writeSnapshots(): Promise<string[]> {
    const { density, velocity, pressure } = profileOf(problem, tube, count);
    const solved = {
      time: tube.time,
      density: Float64Array.from(density),
      velocity: Float64Array.from(velocity.flatMap((u) => [u, 0, 0])),
      pressure: Float64Array.from(pressure),
    };
    const paths = [0, 1].map((index) => files.snapshot(index));
    for (const [steps, changes] of [{}, solved].entries()) {
      await writeSnapshot(paths[steps], { ...mesh, ...problem.gas, ...changes }, { format, steps });
    }
    return paths;
  }
  return { problem, tube, count, writeSnapshots };
}
