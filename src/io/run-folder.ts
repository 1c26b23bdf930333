/** The names of one run's files, and the guards that keep runs from writing over each other. */
import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, isAbsolute, join, parse } from 'node:path';
import { InputError } from '../core/errors.ts';
import { readKernelFile } from '../engine/machine/kernel-files.ts';
import type { Warn } from '../simulation/messages.ts';
import { reasonOf, requireWritableFolder } from './files.ts';
import { firstFileOf, nameOfSet } from './snapshot-set.ts';

const checkpointSuffix = '.checkpoint';

export class RunFolder {
  readonly folder: string;
  readonly stem: string;
  readonly #suffix: string;

  /** Under `out`, by the `given` basename, or else after the initial conditions and the method. */
  static named(
    given: string | undefined,
    icPath: string,
    method: string[],
    out: string,
    suffix: string,
  ): RunFolder {
    const usualStem = [parse(icPath).name, ...method].join('-');
    const name = given === undefined || given.endsWith('/') ? (given ?? '') + usualStem : given;
    const folder = isAbsolute(name) ? dirname(name) : join(out, dirname(name));
    return new RunFolder(folder, basename(name), suffix);
  }

  /** `suffix` is that of the snapshots. */
  constructor(folder: string, stem: string, suffix: string) {
    this.folder = folder;
    this.stem = stem;
    this.#suffix = suffix;
  }

  snapshot(index: number): string {
    return this.#path(`-${String(index).padStart(4, '0')}${this.#suffix}`);
  }

  /** Always HDF5, which can hold any value. */
  get failedState(): string {
    return this.#path('-failed.h5');
  }

  get totals(): string {
    return this.#path('-totals.csv');
  }

  get checkpoint(): string {
    return this.#path(checkpointSuffix);
  }

  /** The files of snapshots that are there, from number `first` on. */
  existingSnapshots(first = 0): string[] {
    if (!existsSync(this.folder)) return [];
    const found = readdirSync(this.folder).flatMap((name) => {
      const index = parseInt(name.slice(this.stem.length + 1));
      const path = join(this.folder, name);
      return index >= first && nameOfSet(path) === this.snapshot(index) ? [{ index, path }] : [];
    });
    return found.sort((a, b) => a.index - b.index).map(({ path }) => path);
  }

  /** Refuses to start a run that would replace earlier output without `force`, or an input at all. */
  requireFree(inputs: readonly string[], force: boolean): void {
    requireWritableFolder(this.folder);
    const others = [this.checkpoint, this.totals, firstFileOf(this.failedState)].filter(existsSync);
    const existing = [...this.existingSnapshots(), ...others];
    const inputPaths = inputs
      .filter(existsSync)
      .filter((path) => statSync(path).isFile())
      .map((path) => realpathSync(path));
    const input = existing.find((path) => inputPaths.includes(realpathSync(path)));
    if (input) {
      throw new InputError(
        `This run would write over its own input, ${input}. Choose another basename or --out.`,
      );
    }
    if (existing.length > 0 && !force) {
      throw new InputError(
        `${existing[0]} is already there. Continue that run with "hydro resume", choose another --out, or replace it with --force.`,
      );
    }
  }

  /** Marks the run as under way, and returns the function that takes the mark away. */
  lock(warn: Warn): () => void {
    requireWritableFolder(this.folder);
    const path = this.#path('.lock');
    const [pid, host, boot] = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
    // After a power cut, another process may have the number.
    const thisBoot = readKernelFile('/proc/sys/kernel/random/boot_id').trim();
    if (host === hostname() && (!boot || boot === thisBoot) && isRunning(Number(pid))) {
      throw new InputError(
        `Process ${pid} is still running ${this.#path('')}. If it is not, delete ${path}.`,
      );
    }
    if (host && host !== hostname())
      warn(`This run was last under way on ${host}, and is taken to have ended there.`);
    try {
      writeFileSync(path, `${process.pid}\n${hostname()}\n${thisBoot}\n`);
    } catch (error) {
      throw new InputError(`Cannot write ${path}: ${reasonOf(error)}.`);
    }
    return () => rmSync(path, { force: true });
  }

  #path(ending: string): string {
    return join(this.folder, this.stem + ending);
  }
}

function isRunning(pid: number): boolean {
  // A restarted container hands out the same numbers again.
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    process.kill(pid, 0);
    // On Linux a killed process lingers, in state Z, until its parent collects it.
    const status = `/proc/${pid}/stat`;
    return !(existsSync(status) && /\) Z /.test(readFileSync(status, 'utf8')));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** `path` if it is a file, else the one checkpoint in that folder or, failing that, just below it. */
export function findCheckpoint(path: string): string {
  if (!existsSync(path))
    throw new InputError(`Cannot resume ${path}: there is no such file or folder.`);
  if (!statSync(path).isDirectory()) return path;

  const checkpointsAmong = (paths: string[]): string[] =>
    paths.filter((p) => p.endsWith(checkpointSuffix));
  const here = checkpointsAmong(listFolder(path));
  const found = here.length > 0 ? here : checkpointsAmong(listFolder(path).flatMap(listFolder));
  if (found.length === 1) return found[0];
  throw new InputError(
    found.length === 0
      ? `${path} holds no checkpoint. Start the run with "hydro run".`
      : `${path} holds several runs. Name one: ${found.join(', ')}.`,
  );
}

/** Empty for anything but a folder that can be read. */
function listFolder(path: string): string[] {
  try {
    return readdirSync(path).map((name) => join(path, name));
  } catch {
    return [];
  }
}
