/** Everything outside memory that changes as a run goes. A checkpoint holds it all. */
export class Ledger {
  /** In the user's units. */
  time: number;
  /** Rows in use, ghosts included; and the ghosts in walls. */
  count = 0;
  ghostCount = 0;
  /** Particles on all ranks, without ghosts. */
  population = 0;
  /** What the next particle to be made gets. */
  nextOrder = 0;
  nextId = 0;
  stamp = 0;
  /** Since the particles were last arranged: when, the work of the searches, the top speed. */
  arrangedAt: number;
  tested = 0;
  speed = 0;
  /** How far particles may go before the periods of open axes must be set again. */
  leeway = 0;
  /** When the buffers were last mended, and the top speed since. */
  tendedAt: number;
  speedSinceTended = 0;
  /** The least by which any particle's halo goes beyond its support radius. */
  haloSlack = Number.MAX_VALUE;
  /** For each end: how deep its ghosts or its buffer go, and the largest H that touches it. */
  bands = [0, 0, 0, 0, 0, 0];
  wallReach = [0, 0, 0, 0, 0, 0];
  /** For each inflow end: the mass of its particles, and the sheets of them made so far. */
  inflowMass = [0, 0, 0, 0, 0, 0];
  sheets = [0, 0, 0, 0, 0, 0];
  /** Budgets, in the frame. */
  booked = [0, 0, 0, 0, 0];
  boundaryRate = [0, 0, 0, 0, 0];
  /** The potential energy from which `booked` counts, and what fallbacks have added. */
  startPotential = 0;
  fallbackEnergy = 0;
  events: Record<string, number> = {};
  /** With one step for all: the next, and the last before any shortening. */
  nextStep = 0;
  lastStep = 0;
  /** With individual steps: the ends of the cycle in the user's time, the clock, and whether the next steps are yet to be planned. */
  cycleStart: number;
  cycleEnd: number;
  now = 0;
  waiting = 1;
  updatesSinceTotals = 0;
  /** How often the steps have been halved to retake a cycle, and up to what time they stay so. */
  retakes = 0;
  cautiousUntil = -Infinity;

  constructor(time: number) {
    this.time = this.arrangedAt = this.tendedAt = this.cycleStart = this.cycleEnd = time;
  }
}
