/**
 * Copies of other ranks' particles. To the passes they are ghosts like those in walls; only their
 * fields come by message.
 */
import { any } from '../../engine/lanes.ts';
import type { Part } from '../../engine/layout.ts';
import { activeIn } from '../base/loops.ts';
import type { Context, Module, Run } from '../base/module.ts';
import { roles, scatterRadius, type Particle } from '../base/particle.ts';
import { counter, raise, type Tally } from '../base/tables.ts';
import { scatterMargin } from '../boundaries/mirror.ts';
import { scalarField, type Values } from '../fields/field.ts';
import { courantOf, longestTravel } from '../time/criteria.ts';
import { exchangeRows } from './partition.ts';
import { Territory } from './territory.ts';

const fields = {
  scatterRadius,
  /** The distance within which halos hold its neighbours, and 1 if it is in a halo itself. */
  haloRadius: scalarField({ group: 'halo', cached: true }),
  isExported: scalarField({ group: 'halo', cached: true }),
};
type Exportable = Particle & Values<typeof fields>;

/** In support radii. It leaves room for H to grow and particles to move. */
const haloDepth = 1.35;

/** How far beyond its kernel a particle watches for others that it may meet. 0 if it is subsonic. */
function approachReader(run: Run): (row: number) => number {
  const { support, velocity } = run.particles;
  const signalling = run.modules.find((module) => module.signalSpeed);
  const penetration = courantOf(run.modules) / run.model.smoothing.supportRatio;
  return (row) => {
    const speed = Math.sqrt(velocity.reduce((sum, v) => sum + v.at(row) ** 2, 0));
    const mach = speed / (signalling?.signalSpeed!(run, row) ?? 0);
    return mach > 1 ? support.at(row) * Math.min(penetration * (mach - 1), 2 * longestTravel) : 0;
  };
}

/** For each rank, the rows that it needs. Box positions must be up to date. */
function rowsToSend(run: Run<Exportable>): Int32Array[] {
  const { ranks, particles } = run;
  const [{ support, haloRadius }, approach] = [particles, approachReader(run)];
  haloRadius.fill(0, run.count, (row) => haloDepth * support.at(row) + approach(row));
  const territory = new Territory(run, haloRadius);
  const size = territory.root.box.length;

  // Each rank learns of those groups of ours that come near its whole domain.
  const domains = ranks.gather([...territory.root.box]);
  const requests = ranks.exchange(
    Array.from({ length: ranks.size }, (_, rank) => {
      const boxes: number[] = [];
      const domain = domains.subarray(rank * size, (rank + 1) * size);
      if (rank !== ranks.rank) territory.groupsNear(domain, ({ box }) => boxes.push(...box));
      return new Int32Array(Float64Array.from(boxes).buffer);
    }),
  );
  return requests.map((words) => territory.rowsNear(new Float64Array(words.slice().buffer)));
}

/** Of all that neighbours read, the parts that the given passes may have changed. */
function changedParts({ memory, declared, engine }: Run, passes: string[]): Part[] {
  const parts = [
    'boxPosition',
    'scatterRadius',
    'supportGuess',
    ...Object.keys(declared.shared),
  ].map((name) => memory.layout.fields.particles[name].part);
  return [...new Set(parts)].filter((part) => passes.some((pass) => engine.mayChange(pass, part)));
}

/** Finds whether the halos, made some steps ago, still hold every neighbour. */
function checkHalo(context: Context<Exportable>, task: number): void {
  const tally = context.store.tallies[task] as Tally & { inverseMargin: number };
  let stale = false;
  for (const [i] of activeIn(context, task)) {
    raise(tally, 'inverseMargin', 1 / Math.max(0, i.haloRadius - i.support));
    const outgrown = i.isExported > 0 && i.support > scatterMargin * i.supportGuess;
    if (outgrown) i.supportGuess = i.support;
    stale = stale || outgrown;
  }
  if (any(stale)) context.store.counters[counter.ghostsStale] = 1;
}

export function halos(): Module<Exportable> {
  const state = {
    /** The least by which any particle's halo radius exceeds its support radius. */
    margin: Infinity,
    /** For each rank: the rows copied to it, and the rows that hold its copies. */
    sent: [] as Int32Array[],
    received: [] as Int32Array[],
  };
  /** Two particles may have closed in from both sides, and sped up since their speeds were noted. */
  const areThin = (travel: number): boolean => 2.5 * travel >= state.margin;

  return {
    fields,
    tallies: { inverseMargin: scalarField() },
    state: { halos: state },
    passes: (context) => ({ checkHalo: (task) => checkHalo(context, task) }),
    needsRebuild: (_, __, travel) => areThin(travel),
    checkGhosts(run, travel) {
      run.overTasks('checkHalo');
      const { inverseMargin } = run.tallies.of<{ inverseMargin: number }>();
      state.margin = Math.min(state.margin, 1 / run.tallies.maxima(inverseMargin));
      return areThin(travel);
    },
    addGhosts: (run) =>
      run.engine.timed('halo', () => {
        const [{ support, isExported, role }, own] = [run.particles, run.count];
        state.sent = rowsToSend(run);
        isExported.fill(0, own, 0);
        for (const each of state.sent) for (const row of each) isExported.set(row, 1);
        state.received = exchangeRows(run, state.sent);
        role.fill(own, run.count, roles.halo);
        let smallest = Number.MAX_VALUE;
        for (let row = 0; row < own; row++) smallest = Math.min(smallest, support.at(row));
        state.margin = -(haloDepth - 1) * run.maxOverRanks([-smallest])[0];
      }),
    renumber(_, newRows) {
      for (const list of [...state.sent, ...state.received]) {
        list.forEach((old, k) => (list[k] = newRows[old]));
      }
    },
    refreshGhosts: (run, passes) =>
      run.engine.timed('halo', () => {
        const [{ rows, particles }, parts] = [run, changedParts(run, passes)];
        const incoming = run.ranks.exchange(state.sent.map((each) => rows.pack(each, parts)));
        incoming.forEach((words, rank) => rows.scatter(state.received[rank], words, parts));
        // A particle that searches for itself on its own rank must be found by others on this one.
        const [radius, guess] = [particles.scatterRadius.data, particles.supportGuess.data];
        for (const each of state.received) {
          for (const row of each) radius[row] ||= scatterMargin * guess[row];
        }
      }),
  };
}
