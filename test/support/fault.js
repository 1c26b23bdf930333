/**
 * Preloaded into a process to break it: once it has written FAULT_SNAPSHOTS snapshots, at its
 * FAULT_CHANGES-th further change to a file. FAULT=kill sends it SIGKILL, and FAULT=full fills the
 * disk. Between two changes the disk is the same, so these are all the moments that differ.
 */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let snapshotsLeft = Number(process.env.FAULT_SNAPSHOTS);
let changesLeft = Number(process.env.FAULT_CHANGES);

for (const name of ['writeSync', 'writeFileSync', 'renameSync', 'truncateSync']) {
  const original = fs[name];
  fs[name] = (target, ...rest) => {
    const isOutput = target === 1 || target === 2;
    if (snapshotsLeft > 0) {
      if (name === 'renameSync' && rest[0].endsWith('.h5')) snapshotsLeft--;
    } else if (!isOutput && --changesLeft <= 0) {
      if (process.env.FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
      if (name.startsWith('write') && rest[0].length > 0) {
        throw Object.assign(new Error('No space left on device'), { code: 'ENOSPC' });
      }
    }
    return original(target, ...rest);
  };
}
syncBuiltinESMExports();
