/** The frame round every command: parsing, error messages and exit statuses. */
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { InputError, RunError } from '../core/errors.ts';
import { isOutOfMemory, outOfMemoryAdvice } from '../engine/machine/address-space.ts';
import { joinJob, soleJob, waitForReport, type Job } from '../engine/mpi/job.ts';
import { detectLaunch } from '../engine/mpi/launcher.ts';
import { commands } from './commands.ts';
import { Interrupted, printJson, printLine, startOutput, write } from './output.ts';

const exitStatus = { done: 0, failed: 1, badInput: 2, interrupted: 130 };
const commandsForRanks = ['run', 'resume'];
const wordsForHelp = ['--help', '-h', '--version', '-V'];

/** Runs the command line `args`, without the program's name, and returns its exit status. */
export async function runProgram(args: readonly string[]): Promise<number> {
  let job = soleJob();
  startOutput(0);
  try {
    job = await jobFor(args);
    startOutput(job.ranks.rank);
    await job.together(async () =>
      (await buildProgram(args, job)).parseAsync(args, { from: 'user' }),
    );
    return exitStatus.done;
  } catch (error) {
    return report(error, args);
  } finally {
    job.leave();
  }
}

const commandIn = (args: readonly string[]): string | undefined =>
  args.find((word) => Object.hasOwn(commands, word));

/** Only a run loads MPI. Under a launcher, other commands would write the same files many times over. */
async function jobFor(args: readonly string[]): Promise<Job> {
  const launch = detectLaunch(process.env);
  const command = commandIn(args);
  const asksForHelp = args[0] === 'help' || args.some((word) => wordsForHelp.includes(word));
  if (!launch || !command || asksForHelp) return soleJob();
  if (commandsForRanks.includes(command)) return joinJob();
  // `srun --pty` makes task 0 a shell, and each command typed there has that task's variables.
  const firstRefused = launch.isSlurmStep ? 1 : 0;
  if (launch.rank < firstRefused) return soleJob();
  if (launch.rank > firstRefused) {
    startOutput(launch.rank);
    await waitForReport();
  }
  throw new InputError(
    `Only ${commandsForRanks.join(' and ')} work over MPI. ` +
      `Start "hydro ${command}" as one process, ` +
      'or set HYDRO_MPI=off if the tasks have separate work.',
  );
}

async function buildProgram(args: readonly string[], job: Job): Promise<Command> {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  const { description, version } = JSON.parse(manifest) as Record<string, string>;
  const program = new Command('hydro')
    .description(description)
    .version(version)
    .option('--debug', 'show the stack trace of an error')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => write('stdout', text),
      writeErr: (text) => write('stderr', text),
    })
    .exitOverride();

  const chosen = commandIn(args);
  for (const [name, entry] of Object.entries(commands)) {
    const command = program.command(name).summary(entry.summary);
    if (name === chosen) (await entry.load()).define(command, job);
  }
  return program;
}

function report(error: unknown, args: readonly string[]): number {
  const status = statusOf(error);
  if (status === exitStatus.done) return status;

  const message = messageOf(error);
  // Commander has already printed its own message.
  if (!(error instanceof CommanderError)) {
    printLine(error instanceof Interrupted ? message : `error: ${message}`);
  }
  if (args.includes('--debug')) printLine(inspect(error));
  if (args.includes('--json')) printJson({ error: message, status });
  return status;
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? exitStatus.done : exitStatus.badInput;
  }
  if (error instanceof InputError) return exitStatus.badInput;
  return error instanceof Interrupted ? exitStatus.interrupted : exitStatus.failed;
}

function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (isOutOfMemory(error)) return `The system refused more memory. ${outOfMemoryAdvice()}`;
  const foreseen = [CommanderError, InputError, RunError, Interrupted];
  return foreseen.some((kind) => error instanceof kind)
    ? message.replace(/^error: /, '')
    : `${message} (unexpected; --debug shows where)`;
}
