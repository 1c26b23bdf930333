/** Signals, lost terminals and resource limits, on processes of their own. */
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import type { TestContext } from 'vitest';
import { readCheckpoint } from '../../src/io/checkpoint.ts';
import { buildInto } from '../support/build.ts';
import { outcomeOf } from '../support/cli.ts';
import { outputIn } from '../support/faults.ts';
import { runnable, tube } from '../support/gas.ts';
import { needMpi, pidOfRank } from '../support/mpi.ts';
import { need, needProgram, needPython } from '../support/needs.ts';

// tsx has WebAssembly memories of its own, and cannot start under a limit on address space.
const built = mkdtempSync(join(tmpdir(), 'hydro-'));
const hydroCommand = [process.execPath, join(built, 'bin/hydro.js')];
beforeAll(() => buildInto(built));
afterAll(() => rmSync(built, { recursive: true }));

const patience = { timeout: 100_000, interval: 10 };
const needLinux = (context: TestContext) => need(context, process.platform === 'linux', 'Linux');

function start([program, ...args]: string[], cwd: string) {
  const child = spawn(program, args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, outcome: outcomeOf(child) };
}

/** `script` sets up a shell, and starts the command as "$@". */
const inShell = (script: string) => ['bash', '-c', script, 'bash'];
const limitedTo = (gibibytes: number) => inShell(`ulimit -v ${gibibytes * 2 ** 20}; exec "$@"`);

/** Totals are written in a run's pauses, where it hears signals too. */
async function expectProgress(totals: string) {
  const size = () => statSync(totals, { throwIfNoEntry: false })?.size ?? 0;
  for (let pause = 0; pause < 3; pause++) {
    const before = size();
    await vi.waitUntil(() => size() > before, patience);
  }
}

/** A run that is under way, and would never end. */
async function endlessRun(wrapper: string[] = []) {
  const { cwd, run, inOut } = await runnable('solver = SPH\ntmax = 1e6\nverbose = 1');
  const started = start([...wrapper, ...hydroCommand, ...run()], cwd);
  const goesOn = () => expectProgress(inOut('s-totals.csv'));
  const expectCheckpointAndStop = async () => {
    expect((await started.outcome).status).toBe(130);
    expect(readCheckpoint(inOut('s.checkpoint')).simulation.history.steps).toBeGreaterThan(0);
    expect(existsSync(inOut('s.lock'))).toBe(false);
  };
  await goesOn();
  return { ...started, goesOn, expectCheckpointAndStop };
}

test.for(['SIGUSR2', 'SIGXCPU'] as const)(
  'a run outlives a hang-up and the readers of its output, and %s stops it',
  async (signal, context) => {
    needLinux(context);
    const { child, goesOn, expectCheckpointAndStop } = await endlessRun();
    child.stdout.destroy();
    child.stderr.destroy();
    child.kill('SIGHUP');
    await goesOn();
    child.kill(signal);
    await expectCheckpointAndStop();
  },
);

test('a run whose terminal closes writes a checkpoint and stops', async (context) => {
  const terminal = `
import os, pty, select, sys
pid, screen = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
while 0 not in select.select([0, screen], [], [])[0]: os.read(screen, 65536)
os.close(screen)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
  const python = needPython(context, 'pty');
  const { child, expectCheckpointAndStop } = await endlessRun([python, '-c', terminal]);
  child.stdin.end();
  await expectCheckpointAndStop();
});

test('a warning that comes while the input is read stops the run once it can', async (context) => {
  needProgram(context, 'mkfifo');
  const { cwd, run, inOut } = await runnable('solver = SPH\ntmax = 1e6');
  // Opening the pipe returns only once hydro has opened its other end.
  const script = `mkfifo pipe; "$@" & { kill -USR1 $!; cat params.txt; } > pipe; wait $!`;
  const { outcome } = start([...inShell(script), ...hydroCommand, ...run().with(1, 'pipe')], cwd);
  const { status, stderr } = await outcome;
  expect([status, existsSync(inOut('s.checkpoint'))], stderr).toEqual([130, true]);
  expect(stderr).not.toMatch(/Debugger/);
});

test('a log on a full disk ends no run, but a result that is lost is a failure', async (context) => {
  needLinux(context);
  const { cwd, run, inOut } = await runnable('solver = SPH\nnsteps = 3\nverbose = 1');
  const full = inShell('exec "$@" > /dev/full 2> /dev/full');
  expect((await start([...full, ...hydroCommand, ...run()], cwd).outcome).status).toBe(1);
  expect(readCheckpoint(inOut('s.checkpoint')).simulation.history.steps).toBe(3);
});

describe('under a limit on address space', () => {
  test('a run on many threads gives the same files', async (context) => {
    needLinux(context);
    const { cwd, run, inOut } = await runnable('solver = SPH\nnsteps = 40', tube([32, 32]));
    await start([...hydroCommand, ...run('--out', 'free')], cwd).outcome;
    const piped = inShell('ulimit -v 3000000; exec "${@:1:3}" <(cat params.txt) "${@:5}"');
    const command = [...piped, ...hydroCommand, ...run('--threads', '64')];
    const { status, stderr } = await start(command, cwd).outcome;
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/ulimit -v.* only 3 threads/);
    expect(outputIn(inOut('.'))).toEqual(outputIn(join(cwd, 'free')));
  });

  test('signals reach the run, and so does a kill', async (context) => {
    needLinux(context);
    const stopped = await endlessRun(limitedTo(8));
    stopped.child.kill('SIGHUP');
    await stopped.goesOn();
    stopped.child.kill('SIGUSR1');
    await stopped.expectCheckpointAndStop();

    const killed = await endlessRun(limitedTo(8));
    killed.child.kill('SIGKILL');
    // This waits for every process that holds the output open.
    expect((await killed.outcome).status).toBe(null);
  });

  test("ranks keep their launcher's connection", async (context) => {
    needLinux(context);
    const launch = needMpi(context, 'MPICH');
    const { cwd, run, inOut } = await runnable('solver = SPH\nnsteps = 1');
    const command = [...limitedTo(8), ...hydroCommand, ...run()];
    const { status, stderr } = await launch(2, command, { cwd });
    expect([status, existsSync(inOut('s-0001.1.hdf5'))], stderr).toEqual([0, true]);
  });

  test("a user's program is told of the limit and the flag", async (context) => {
    needLinux(context);
    const { cwd } = await runnable('');
    const script = `import('${built}/dist/index.js')
      .then((hydro) => hydro.readState('ic.h5'))
      .catch((error) => console.log(error.message))`;
    const { stdout } = await start([...limitedTo(4), process.execPath, '-e', script], cwd).outcome;
    // From Node 26 on, V8 copes by itself.
    const advice = /limited to 4.0 GiB \(ulimit -v\).*--disable-wasm-trap-handler/;
    expect(stdout).toMatch(parseInt(process.versions.node) < 26 ? advice : /^$/);
  });

  test('tables that do not fit are refused by the name of the limit', async (context) => {
    needLinux(context);
    const script = `
      import { array } from '${built}/dist/engine/layout.js';
      import { Memory } from '${built}/dist/engine/memory.js';
      import { nodePlatform } from '${built}/dist/engine/node.js';
      new Memory({ x: array('double') }, 1, nodePlatform(1).allocate).resize({ x: 2 ** 28 });`;
    const node = [process.execPath, '--disable-wasm-trap-handler', '--input-type=module'];
    const { stderr } = await start([...limitedTo(2), ...node, '-e', script], built).outcome;
    expect(stderr).toMatch(/InputError: .*limited to 2.0 GiB \(ulimit -v\)/);
  });
});

test('ranks of Open MPI over UCX outlive a hang-up, and exit with their own status', async (context) => {
  const launch = needMpi(context);
  const { cwd, run, inOut } = await runnable('solver = SPH\ntmax = 1e6');
  const env = {
    OMPI_MCA_pml: 'ucx',
    OMPI_MCA_pml_ucx_tls: 'any',
    OMPI_MCA_pml_ucx_devices: 'any',
  };
  // The launcher reports only the first rank that ends.
  const noteStatus = inShell('"$@" & echo $! > pid-$OMPI_COMM_WORLD_RANK; wait $!; echo status $?');
  const job = launch(2, [...noteStatus, ...hydroCommand, ...run()], { cwd, env });
  await vi.waitUntil(() => existsSync(inOut('s-totals.csv')), patience);
  process.kill(pidOfRank(cwd, 0), 'SIGHUP');
  await expectProgress(inOut('s-totals.csv'));
  process.kill(pidOfRank(cwd, 1), 'SIGUSR1');
  const { stdout } = await job;
  expect(stdout.match(/status \d+|UCX.*/g)).toEqual(['status 130', 'status 130']);
});
