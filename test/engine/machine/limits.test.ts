import { availableParallelism } from 'node:os';
import { expect, test, vi } from 'vitest';
import { array } from '../../../src/engine/layout.ts';
import { memoryLimit, processorQuota } from '../../../src/engine/machine/cgroup.ts';
import { usableCores } from '../../../src/engine/machine/cores.ts';
import { guardMemory } from '../../../src/engine/machine/memory-guard.ts';
import { Memory } from '../../../src/engine/memory.ts';
import { alone } from '../../../src/engine/ranks.ts';
import { listener } from '../../support/gas.ts';

vi.mock('node:os', async (original) => ({
  ...(await original<object>()),
  availableParallelism: () => 64,
}));

const MiB = 2 ** 20;
const meminfo = (swap: number) => ({
  '/proc/meminfo': `MemTotal:       ${8192 * 1024} kB\nSwapTotal:      ${swap * 1024} kB\n`,
});
const machine =
  (...parts: object[]) =>
  (path: string): string =>
    Object.assign(meminfo(0), ...parts)[path] ?? '';

/** Ranks that are all placed alike. */
const ranksOf = (size: number) => ({
  ...alone,
  size,
  gather: ([value]: readonly number[]) => new Float64Array(size).fill(value),
});

const job = '/sys/fs/cgroup/slurm/job_7';
const version2 = {
  '/proc/self/cgroup': '0::/slurm/job_7/task_0\n',
  '/proc/self/mountinfo':
    '22 1 8:1 / / rw - ext4 /dev/sda1 rw\n' +
    '30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n',
  '/sys/fs/cgroup/slurm/cpu.max': '3200000 100000\n',
  [`${job}/cpu.max`]: '375000 50000\n',
  [`${job}/memory.max`]: `${100 * MiB}\n`,
  [`${job}/task_0/cpu.max`]: 'max 100000\n',
  [`${job}/task_0/memory.max`]: 'max\n',
};

/** A container that has only its own groups mounted, beside an empty tree of version 2. */
const version1 = {
  '/proc/self/cgroup': '5:cpuset:/\n4:memory:/docker/a b\n3:cpu,cpuacct:/docker/a b/c\n0::/\n',
  '/proc/self/mountinfo': [
    '31 30 0:27 / /cg/unified rw - cgroup2 cgroup2 rw',
    '32 30 0:28 / /cg/cpuset rw - cgroup cgroup rw,cpuset',
    '33 30 0:29 /other /cg/other rw - cgroup cgroup rw,memory',
    '34 30 0:29 /docker/a\\040b /cg/memory ro master:9 - cgroup cgroup rw,memory',
    '35 30 0:30 /docker/a\\040b /cg/cpu ro - cgroup cgroup rw,cpu,cpuacct',
  ].join('\n'),
  '/cg/cpu/cpu.cfs_quota_us': '50000\n',
  '/cg/cpu/cpu.cfs_period_us': '100000\n',
  '/cg/cpu/c/cpu.cfs_quota_us': '-1\n',
  '/cg/cpu/c/cpu.cfs_period_us': '100000\n',
  '/cg/memory/memory.limit_in_bytes': `${200 * MiB}\n`,
  '/cg/memory/memory.memsw.limit_in_bytes': '9223372036854771712\n',
};

test('the tightest quota above a process limits its threads, and ranks divide it', () => {
  expect(processorQuota(machine(version2))).toEqual({ value: 7.5, group: job });
  expect(usableCores(alone, machine(version2))).toBe(8);
  expect(usableCores(ranksOf(4), machine(version2))).toBe(2);
  expect(usableCores(ranksOf(9), machine(version2))).toBe(1);
  expect(usableCores(alone, machine(version1))).toBe(1);
  expect(usableCores(ranksOf(4), machine())).toBe(availableParallelism() / 4);
});

test.for([
  ['version 2', [version2], 100, job],
  ['version 2 with swap', [version2, meminfo(50)], 150, job],
  [
    'version 2 denied swap',
    [version2, meminfo(50), { [`${job}/memory.swap.max`]: '0\n' }],
    100,
    job,
  ],
  ['version 1', [version1], 200, '/cg/memory'],
  [
    'version 1 with some swap',
    [version1, meminfo(50), { '/cg/memory/memory.memsw.limit_in_bytes': `${210 * MiB}\n` }],
    210,
    '/cg/memory',
  ],
  ['no group', [meminfo(8)], 8200, undefined],
  ['another system', [{ '/proc/meminfo': '' }], Infinity, undefined],
] as const)('the limit on memory: %s', ([, files, mebibytes, group]) => {
  expect(memoryLimit(machine(...files))).toEqual({ value: mebibytes * MiB, group });
});

test('tables that come near the limit draw one warning, and past it are refused', () => {
  const read = machine(version2, { '/proc/self/status': 'RssAnon:\t   20480 kB\n' });
  const start = (ranks: number) => {
    const { warn, warnings } = listener();
    const memory = new Memory({ x: array('double') }, 1, guardMemory(ranksOf(ranks), warn, read));
    return { warnings, grow: (mebibytes: number) => memory.resize({ x: (mebibytes * MiB) / 8 }) };
  };
  const one = start(1);
  expect(() => one.grow(90)).toThrow(/needs about 110 MiB.*limited to 100 MiB \(cgroup .*job_7\)/);
  one.grow(30);
  expect(one.warnings).toEqual([]);

  const two = start(2);
  two.grow(30);
  two.grow(60);
  expect(two.warnings).toEqual([expect.stringMatching(/50 MiB for each of 2 ranks.*may kill/)]);
});
