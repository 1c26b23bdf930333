/** What each of three ranks does in mpi.test.ts. Rank 0 prints what all of them saw. */
import { InputError, RunError } from '../../../src/core/errors.ts';
import { joinJob } from '../../../src/engine/mpi/job.ts';
import { gatherText, waitForAll } from '../../../src/engine/ranks.ts';
import { findRepeatedId } from '../../../src/simulation/repeated-id.ts';

const job = await joinJob();
const { ranks } = job;
const { rank, size } = ranks;
const everyRank = Array.from({ length: size }, (_, r) => r);

/** Some are empty, and one needs three rounds. */
function message(from: number, to: number) {
  const length = from === 1 && to === 2 ? 2 ** 21 + 5 : from * (to + 1);
  return new Int32Array(length).map((_, k) => Math.imul(k + 1, 1000003 * from - to));
}
const bytesOf = (words: Int32Array) => Buffer.from(words.buffer);
const incoming = ranks.exchange(everyRank.map((to) => message(rank, to)));

const failureOf = (work: () => unknown) =>
  job.together(async () => work()).then(String, (error) => `${error.name}: ${error.message}`);
const failOn = (failing: number[], Kind: typeof InputError) => {
  if (failing.includes(rank)) throw new Kind(`é${rank}`);
};

const seen = {
  threads: job.threads,
  gathered: [...ranks.gather([rank + 0.1, -rank])].map(String),
  delivered: incoming.map((words, from) => bytesOf(words).equals(bytesOf(message(from, rank)))),
  whileOthersWait: await failureOf(() => {
    failOn([1, 2], RunError);
    ranks.exchange(everyRank.map((to) => message(rank, to)));
  }),
  afterOthersFinish: await failureOf(() => failOn([2], InputError)),
  swallowed: await failureOf(async () => {
    failOn([0], RunError);
    await failureOf(() => waitForAll(ranks));
  }),
  outOfStep: await failureOf(() => ranks.gather(rank === 1 ? [1] : [1, 2])),
  repeatedId: `${findRepeatedId(BigUint64Array.of(BigInt(rank), 2n ** 63n + BigInt(rank % 2)), ranks)}`,
};
const all = gatherText(ranks, JSON.stringify(seen));
if (rank === 0) console.log(`[${all}]`);
job.leave();
