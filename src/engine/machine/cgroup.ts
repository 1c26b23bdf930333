/** The limits that a container or a batch system sets through control groups, version 1 or 2. */
import { posix } from 'node:path';
import { bytesOnLine, readKernelFile, type ReadText } from './kernel-files.ts';

export interface Limit {
  /** Infinity if there is none. */
  value: number;
  /** The folder of the group that sets it, whose processes share it. Absent if no group does. */
  group?: string;
}

/** The processor time allowed, in cores. It need not be whole. */
export function processorQuota(read = readKernelFile): Limit {
  return tightest(groupsOf('cpu', read), (group) => {
    const version2 = read(`${group}/cpu.max`);
    const [quota, period] = version2
      ? version2.split(' ')
      : [read(`${group}/cpu.cfs_quota_us`), read(`${group}/cpu.cfs_period_us`)];
    return limitIn(quota) / Number(period);
  });
}

/** The bytes, with swap, past which the kernel kills: a group's limit, or else the machine's size. */
export function memoryLimit(read = readKernelFile): Limit {
  const groups = groupsOf('memory', read);
  const least = (...names: string[]): Limit =>
    tightest(groups, (group) => limitIn(names.map((name) => read(`${group}/${name}`)).join('')));
  const machine = read('/proc/meminfo');
  const swap = Math.min(bytesOnLine(machine, 'SwapTotal'), least('memory.swap.max').value);
  const resident = least('memory.max', 'memory.limit_in_bytes');
  const limits = [
    { value: (bytesOnLine(machine, 'MemTotal') || Infinity) + swap },
    { ...resident, value: resident.value + swap },
    least('memory.memsw.limit_in_bytes'),
  ];
  return limits.reduce((a, b) => (b.value < a.value ? b : a));
}

/** Version 2 writes no limit as `max`, and version 1 as -1 or as nearly 2⁶³. */
const limitIn = (text: string): number => (/^\d{1,18}\s*$/.test(text) ? Number(text) : Infinity);

/** Of equal limits the outermost counts, as the most processes share it. */
function tightest(groups: string[], limitOf: (group: string) => number): Limit {
  return groups.reduce<Limit>(
    (least, group) => {
      const value = limitOf(group);
      return value < least.value ? { value, group } : least;
    },
    { value: Infinity },
  );
}

/** The folders from the outermost group in sight down to this process's own. All their limits hold. */
function groupsOf(controller: string, read: ReadText): string[] {
  const isListed = (list: string): boolean => list.split(',').includes(controller);
  const memberships = [...read('/proc/self/cgroup').matchAll(/^\d+:(.*?):(.*)$/gm)];
  // A machine may have both versions. The one line of version 2 names no controllers.
  const version1 = memberships.find(([, controllers]) => isListed(controllers));
  const path = (version1 ?? memberships.find(([, controllers]) => controllers === ''))?.[2];
  if (path === undefined) return [];

  const mounts = read('/proc/self/mountinfo').matchAll(
    /^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm,
  );
  for (const [, root, mountPoint, type, options] of mounts) {
    if (version1 ? !isListed(options) : type !== 'cgroup2') continue;
    // A container may have only its own part of the tree mounted.
    const names = posix.relative(unescapeOctal(root), path).split('/').filter(Boolean);
    if (names[0] === '..') continue;
    return ['', ...names].map((_, depth) =>
      posix.join(unescapeOctal(mountPoint), ...names.slice(0, depth)),
    );
  }
  return [];
}

const unescapeOctal = (text: string): string =>
  text.replace(/\\([0-7]{3})/g, (_, code: string) => String.fromCharCode(parseInt(code, 8)));
