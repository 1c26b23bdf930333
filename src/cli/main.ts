/** The `hydro` executable. */
import { missingNodeFlags } from '../engine/machine/address-space.ts';
import { outliveOutput } from './output.ts';
import { runProgram } from './program.ts';
import { endWithParent, restartWith } from './restart.ts';
import { takeOverSignals } from './signals.ts';

outliveOutput();
const flags = missingNodeFlags();
if (flags.length > 0) await restartWith(flags);
else {
  endWithParent();
  takeOverSignals();
  const status = await runProgram(process.argv.slice(2));
  process.exitCode ||= status;
}
