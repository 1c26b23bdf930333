/** One rank of the `halos` case: `mpi-traffic.ts PARAMS IC SOLVER`. It counts what the steps send. */
import { joinJob } from '../../src/engine/mpi/job.ts';
import { nodePlatform } from '../../src/engine/node.ts';
import { shareOf, sumOverRanks, type Ranks } from '../../src/engine/ranks.ts';
import { readState } from '../../src/io/formats.ts';
import { readParameters } from '../../src/io/parameter-file.ts';
import { countOf } from '../../src/simulation/check-state.ts';
import { Simulation } from '../../src/simulation/simulation.ts';

/** Means over the ranks; the last three are per step. */
export type Traffic = Record<'own' | 'halo' | 'bytes' | 'exchanges' | 'gathers', number>;

const [parameterPath, icPath, solver] = process.argv.slice(2);
const { ranks, leave } = await joinJob();
const counts = { bytes: 0, exchanges: 0, gathers: 0 };
const counting: Ranks = {
  rank: ranks.rank,
  size: ranks.size,
  gather(values) {
    counts.gathers++;
    return ranks.gather(values);
  },
  exchange(outgoing) {
    counts.exchanges++;
    for (const [to, words] of outgoing.entries()) {
      if (to !== ranks.rank) counts.bytes += words.byteLength;
    }
    return ranks.exchange(outgoing);
  },
};

const gas = await readState(icPath, { rows: (count) => shareOf(ranks, count) });
const { given } = readParameters(parameterPath, [`solver=${solver}`]);
const platform = { ...nodePlatform(1), ranks: counting };
const simulation = await Simulation.create(gas, given, { platform });
Object.assign(counts, { bytes: 0, exchanges: 0, gathers: 0 });
while (simulation.steps < simulation.parameters.nsteps) simulation.step();

const mean = (value: number): number => sumOverRanks(ranks, value) / ranks.size;
const perStep = Object.entries(counts).map(([name, sum]) => [name, mean(sum) / simulation.steps]);
const own = mean(countOf(gas));
const halo = mean(simulation.save().solver.numbers['census/rows']) - own;
if (ranks.rank === 0) console.log(JSON.stringify({ own, halo, ...Object.fromEntries(perStep) }));
simulation.close();
leave();
