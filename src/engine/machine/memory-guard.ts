/**
 * Linux grants memory that it does not have, and kills without a word once too much is touched.
 * So the engine's memory is checked against the limit before it grows.
 */
import { InputError } from '../../core/errors.ts';
import type { Allocate } from '../platform.ts';
import type { Ranks } from '../ranks.ts';
import { describeBytes, isOutOfMemory, outOfMemoryAdvice } from './address-space.ts';
import { memoryLimit } from './cgroup.ts';
import { ranksSharing } from './cores.ts';
import { bytesOnLine, readKernelFile } from './kernel-files.ts';

/** Writing a snapshot takes up to about a quarter more than the steps do. */
const safeShare = 0.8;

/** Collective. Only a process that cannot fit even alone is refused, as ranks may differ in size. */
export function guardMemory(
  ranks: Ranks,
  warn: (message: string) => void,
  read = readKernelFile,
): Allocate {
  const { value: limit, group } = memoryLimit(read);
  const sharers = ranksSharing(ranks, group);
  const available = group
    ? `the job's memory is limited to ${describeBytes(limit)} (cgroup ${group})`
    : `this machine has ${describeBytes(limit)}`;
  let warned = false;

  return (bytes, allocate) => {
    // Pages of files do not count, since the kernel can drop them.
    const needed = bytes + bytesOnLine(read('/proc/self/status'), 'RssAnon');
    const needs = `This run needs about ${describeBytes(needed)}`;
    if (needed > limit) {
      throw new InputError(`${needs}, and ${available}. Get more memory, or lower the resolution.`);
    }
    if (sharers * needed > safeShare * limit && !warned) {
      warned = true;
      const each = sharers > 1 ? ` for each of ${sharers} ranks here` : '';
      warn(`${needs}${each}, and ${available}. The system may kill it for lack of memory.`);
    }
    try {
      return allocate();
    } catch (cause) {
      if (!isOutOfMemory(cause)) throw cause;
      throw new InputError(`The solver's memory was refused. ${outOfMemoryAdvice()}`, { cause });
    }
  };
}
