/** How many threads a process should run by default. */
import { availableParallelism, hostname } from 'node:os';
import { crc32 } from 'node:zlib';
import { alone, type Ranks } from '../ranks.ts';
import { processorQuota } from './cgroup.ts';
import { readKernelFile } from './kernel-files.ts';

/** The ranks on this host, this one included, that name the same `resource`. Collective. */
export function ranksSharing(ranks: Ranks, resource = ''): number {
  const own = crc32(`${hostname()} ${resource}`);
  return ranks.gather([own]).filter((other) => other === own).length;
}

/**
 * A process may be bound to some cores, and its control group may have a quota of time on them.
 * Ranks with the same cores or the same quota divide them. Collective.
 */
export function usableCores(ranks = alone, read = readKernelFile): number {
  const binding = /^Cpus_allowed:.*/m.exec(read('/proc/self/status'))?.[0];
  const quota = processorQuota(read);
  const share = Math.min(
    availableParallelism() / ranksSharing(ranks, binding),
    Math.ceil(quota.value) / ranksSharing(ranks, quota.group),
  );
  return Math.max(1, Math.floor(share));
}
