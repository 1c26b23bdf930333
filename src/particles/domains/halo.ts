/**
 * Copies of other ranks' particles. To the passes they are ghosts like those in walls; only their
 * fields come by message.
 */
import type { Part } from '../../engine/layout.ts';
import { vector } from '../../physics/vector.ts';
import { reachMargin } from '../boundaries/mirror.ts';
import type { Run } from '../host/run.ts';
import { roles } from '../particle.ts';
import { longestTravel } from '../passes/time-steps.ts';
import { sharedParts } from '../tables.ts';
import { Territory } from './territory.ts';

/** For each rank: the rows copied to it, and the rows that hold its copies. */
export interface Halo {
  sent: Int32Array[];
  received: Int32Array[];
}

/** A halo reaches this many support radii, which leaves room for H to grow and particles to move. */
const haloDepth = 1.35;

/** How far beyond its kernel a particle looks out for gas that it may meet. 0 if it is subsonic. */
function lookAheadReader({ rows, model, scheme }: Run): (row: number) => number {
  const [support, soundSpeed] = [rows.reader('support'), rows.reader('soundSpeed')];
  const velocity = vector(model.dimension, (axis) => rows.reader('velocity', axis));
  const penetration = scheme.courant / model.smoothing.supportRatio;
  return (row) => {
    const mach = Math.sqrt(velocity.reduce((sum, v) => sum + v(row) ** 2, 0)) / soundSpeed(row);
    return mach > 1 ? support(row) * Math.min(penetration * (mach - 1), 2 * longestTravel) : 0;
  };
}

/** Appends the halo. Sites must be up to date. */
export function addHalo(run: Run): void {
  const { ranks, rows, ledger } = run;
  const [support, lookAhead] = [rows.reader('support'), lookAheadReader(run)];
  rows.fill('allowance', 0, 0, ledger.count, (row) => haloDepth * support(row) + lookAhead(row));
  rows.fill('exported', 0, 0, ledger.count, () => 0);
  const territory = new Territory(run);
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
  const sent = requests.map((words) => territory.rowsNear(new Float64Array(words.slice().buffer)));
  const exported = run.memory.column('particles', 'exported');
  for (const each of sent) for (const row of each) exported.data[row * exported.stride] = 1;

  const own = ledger.count;
  const received = run.exchangeRows(sent);
  rows.fill('role', 0, own, ledger.count, () => roles.halo);
  run.halo = { sent, received };
  let smallest = Number.MAX_VALUE;
  const supportNow = rows.reader('support');
  for (let row = 0; row < own; row++) smallest = Math.min(smallest, supportNow(row));
  ledger.haloSlack = -(haloDepth - 1) * run.maxOverRanks([-smallest])[0];
}

/** Of all that neighbours read, the parts that the given passes may have changed. */
function changedParts({ memory, model, scheme, engine }: Run, passes: string[]): Part[] {
  const shared = sharedParts(model, scheme).flatMap((part) => Object.keys(part));
  const parts = ['site', 'reach', 'guess', ...shared].map(
    (name) => memory.layout.fields.particles[name].part,
  );
  return [...new Set(parts)].filter((part) => passes.some((pass) => engine.mayChange(pass, part)));
}

/** Brings the halo up to date with what some passes have done on the other ranks. */
export function refreshHalo(run: Run, passes: string[]): void {
  const { rows, halo, ranks } = run;
  if (!halo) return;
  run.engine.timed('halo', () => {
    const parts = changedParts(run, passes);
    const incoming = ranks.exchange(halo.sent.map((each) => rows.pack(each, parts)));
    incoming.forEach((words, rank) => rows.scatter(halo.received[rank], words, parts));
    // A particle that searches for itself on its own rank must be found by others on this one.
    const [reach, guess] = ['reach', 'guess'].map((name) => run.memory.column('particles', name));
    for (const each of halo.received) {
      for (const row of each) reach.data[row] ||= reachMargin * guess.data[row];
    }
  });
}
