/** The `hydro` executable. */
import { runProgram } from './program.ts';

// A reader that stops early, as in `hydro info … | head`, is no reason to end a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
  });
}

process.exitCode = await runProgram(process.argv.slice(2));
