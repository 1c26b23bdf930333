import { describe, expect, it } from 'vitest';
import { array, field, rows } from '../../src/engine/layout.ts';
import { startText } from './harness.ts';

const imports = `import { append, greatest, lanes, total } from './engine/lanes.ts';`;
const read = ({ data, stride }, count) => Array.from({ length: count }, (_, k) => data[k * stride]);

describe.each([
  ['mixed', 'single'],
  ['double', 'double'],
])('tables in %s precision', (precision, real) => {
  it('packs, gathers and adds to rows that lanes share', async () => {
    const engine = await startText(
      `${imports}
       export const passes = (_, { bins, odd, halves, sums }) => ({
         run() {
           let count = 0;
           for (const k of lanes(0, 21)) {
             append(halves, count, k / 2, (k & 1) === 1);
             count = append(odd, count, k, (k & 1) === 1);
           }
           let sum = 0;
           for (const k of lanes(0, count)) {
             const bin = bins[odd[k] >> 3];
             bin.moments = [bin.moments[0] + 1, bin.moments[1] - halves[k]];
             sum += halves[k];
           }
           sums[0] = total(sum);
           sums[1] = greatest(sum);
         },
       });`,
      {
        precision,
        tables: {
          bins: rows({ moments: field(real, 2) }),
          odd: array('int'),
          halves: array(real),
          sums: array(real),
        },
      },
    );
    engine.memory.resize({ bins: 3, odd: 21, halves: 21, sums: 2 });
    engine.run('run', 1);
    const [counts, sums] = engine.memory.columns('bins', 'moments');
    expect(read(counts, 3)).toEqual([4, 4, 2]);
    expect(read(sums, 3)).toEqual([-8, -24, -18]);
    expect(read(engine.memory.column('sums'), 2)).toEqual([50, 1.5 + 5.5 + 9.5]);
  });
});

describe('the engine', () => {
  const fill = `${imports}
    export const passes = (_, { out }, [twice]) => ({
      fill(block) { for (const k of lanes(7 * block, 7 * block + 7)) out[k] += k; },
      ask(block) { for (const k of lanes(7 * block, 7 * block + 7)) out[k] = twice(out[k], k)[0]; },
      stray(block) { if (block > 0) out[(1 << 28) + block] = 1; },
    });`;
  const start = (threads) =>
    startText(fill, {
      threads,
      tables: { before: array('int'), out: array('double') },
      host: [{ results: 1, call: (value, k) => [2 * value + k] }],
    });

  it('runs each block once on several threads, and keeps rows through a resize', async () => {
    const engine = await start(3);
    engine.memory.resize({ out: 7000 });
    engine.memory.column('out').data.fill(0);
    for (let round = 0; round < 3000; round++) engine.run('fill', 1000);
    engine.memory.resize({ before: 100_000 });
    engine.run('ask', 1000);
    engine.close();
    expect(read(engine.memory.column('out'), 7000)).toEqual(
      Array.from({ length: 7000 }, (_, k) => 6001 * k),
    );
  });

  it('fails rather than hangs when a pass traps on any thread', async () => {
    const engine = await start(2);
    expect(() => engine.run('stray', 50)).toThrow();
    engine.close();
  });

  it('refuses more than 4 GiB and says what to do', async () => {
    const engine = await start(1);
    expect(() => engine.memory.resize({ out: 1e9 })).toThrow(/4 GiB.*MPI/);
  });
});

it.for([
  ['reads', 'out[k] = a[k + 5 * block * block]', 1, /row 2\d of the table a, which has 10/],
  ['writes', 'a[k + 4 * block] = 1', 1, /row 10 of the table a/],
  ['writes on any thread', 'a[k + 4 * block] = 1', 2, /row 10 of the table a/],
  ['adds', 'a[2 - k] += 1', 1, /row -1 of the table a/],
  ['appends', 'append(a, 6 * block, 1, k > 0)', 1, /row 12 of the table a/],
])('checked mode stops a pass that %s outside a table', async ([, statement, threads, message]) => {
  const engine = await startText(
    `import { append, lanes } from './engine/lanes.ts';
     export const passes = (_, { a, out }) => ({
       go(block) { for (const k of lanes(0, 4)) ${statement}; },
     });`,
    { tables: { a: array('single'), out: array('single') }, threads, checked: true },
  );
  engine.memory.resize({ a: 10, out: 4 });
  expect(() => engine.run('go', 3)).toThrow(message);
  engine.close();
});
