/** Finite volumes on a uniform mesh, one axis at a time. */
import { InputError, RunError } from '../core/errors.ts';
import type { ConservedTotals, SavedSolver, Solver, StepReport, Totals } from '../core/solver.ts';
import type { Dimension, Mesh } from '../core/state.ts';
import { Engine } from '../engine/engine.ts';
import { binaryExponent } from '../engine/lanes.ts';
import type { Platform } from '../engine/platform.ts';
import { isIsothermal, pressureFactor, soundSpeedOf } from '../physics/gas.ts';
import { add, padded, scale, vector, zeros, type Vector } from '../physics/vector.ts';
import { gasDynamics, velocityOf, type Equations, type Medium } from './equations.ts';
import { cellCount, cellIndices, cellVolume, cellWidths, type Grid } from './grid.ts';
import type { MeshConfig } from './passes/context.ts';
import { sourceTermsOf } from './passes/sources.ts';
import { meshProgram } from './program.ts';
import { meshSchemes } from './schemes.ts';
import { needsWholeLines } from './schemes/limiting.ts';
import { meshLimiters, type MeshSettings } from './settings.ts';
import { MeshStore } from './store.ts';
import {
  speedAfterFall,
  stableStep,
  strongestGravity,
  sweepsOf,
  wantedStep,
  type Sweep,
} from './time-step.ts';

/** All that a run must remember besides its cells and what it has booked. */
type Ledger = {
  time: number;
  steps: number;
  /** Powers of two near the greatest initial values. */
  densityUnit: number;
  pressureUnit: number;
  fallbacks: number;
  floors: number;
  /** Sums over the cells: the energy that floors have added, and the potential energy accounted for. */
  floorEnergy: number;
  bookedPotential?: number;
};

/**
 * In density units. In `mixed` the product of two such densities is still a float32. Thinner gas
 * at a vacuum front only heats up by truncation error, and shortens the step.
 */
const vacuumLevel = { mixed: 2 ** -50, double: 2 ** -70 };
/** Safe fluxes around one cell can trouble the next. After this many sweeps the floor takes over. */
const maxAttempts = 8;
/** The totals cost about a fifth of a first-order step. */
const stepsPerTotals = 4;

const unitNear = (value: number): number => (value > 0 ? 2 ** binaryExponent(value) : 1);
const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);

export async function createMeshSolver(
  initial: Mesh,
  settings: MeshSettings,
  platform: Platform,
): Promise<Solver> {
  const { dimension, box, cells, time, density, pressure, velocity } = initial;
  if (meshSchemes[settings.solver].equations !== gasDynamics)
    requireUniformVelocity(initial, settings.solver);
  const solver = await MeshSolver.start({ dimension, box, cells }, settings, platform, {
    time,
    steps: 0,
    densityUnit: unitNear(Math.max(largest(density), settings.inflow?.density ?? 0)),
    pressureUnit: unitNear(Math.max(largest(pressure), settings.inflow?.pressure ?? 0)),
    fallbacks: 0,
    floors: 0,
    floorEnergy: 0,
  });
  solver.fill((cell) => [
    density[cell],
    pressure[cell],
    ...vector(dimension, (axis) => velocity[3 * cell + axis]),
  ]);
  return solver;
}

export async function restoreMeshSolver(
  saved: SavedSolver,
  settings: MeshSettings,
  platform: Platform,
): Promise<Solver> {
  const { dimension, ...ledger } = saved.numbers;
  const [origin, size, cells] = ['origin', 'size', 'cells'].map((name) =>
    padded([...(saved.arrays[name]() as Float64Array)]),
  );
  const grid = { dimension: dimension as Dimension, box: { origin, size }, cells };
  const solver = await MeshSolver.start(grid, settings, platform, {
    floorEnergy: 0,
    ...ledger,
  } as Ledger);
  solver.load(saved.arrays.conserved() as Float64Array, saved.arrays.gained() as Float64Array);
  return solver;
}

function requireUniformVelocity(mesh: Mesh, solver: string): void {
  const { velocity, dimension } = mesh;
  const index = velocity.findIndex((value, k) => k % 3 < dimension && value !== velocity[k % 3]);
  if (index < 0) return;
  const cell = cellIndices(mesh, Math.floor(index / 3)).join(', ');
  throw new InputError(
    `${solver} needs one velocity everywhere, but cell (${cell}) has ${velocity[index]} ` +
      `where the first has ${velocity[index % 3]}. For gas dynamics use GODUNOV, WAF or MUSCL.`,
  );
}

class MeshSolver implements Solver {
  private readonly grid: Grid;
  private readonly settings: MeshSettings;
  private readonly config: MeshConfig;
  private readonly store: MeshStore;
  private readonly ledger: Ledger;
  private readonly equations: Equations;
  private readonly medium: Medium;
  private readonly widths: Vector;
  private readonly gravity: Vector;
  /** Those of the even and of the odd steps. */
  private readonly sweeps: Sweep[][];
  private speedUnit = 0;
  /** The sum over the cells of the conserved state that ends and sources have added. */
  private gained: Vector;

  static async start(
    grid: Grid,
    settings: MeshSettings,
    platform: Platform,
    ledger: Ledger,
  ): Promise<MeshSolver> {
    const program = meshProgram(grid, settings);
    const { config } = program;
    const store = new MeshStore(await Engine.start(program, platform), grid, {
      boundaries: settings.boundaries,
      wholeLines: needsWholeLines(meshLimiters[config.limiter]),
      tabulated: config.sources?.tabulated.flat(),
    });
    return new MeshSolver(grid, settings, config, store, ledger);
  }

  private constructor(
    grid: Grid,
    settings: MeshSettings,
    config: MeshConfig,
    store: MeshStore,
    ledger: Ledger,
  ) {
    this.grid = grid;
    this.settings = settings;
    this.config = config;
    this.store = store;
    this.ledger = ledger;
    this.equations = meshSchemes[config.solver].equations;
    this.widths = cellWidths(grid);
    this.gravity = strongestGravity(grid, sourceTermsOf(config));
    const splitting = meshSchemes[config.solver].strangSweeps ? settings.splitting : 'FIRST_ORDER';
    this.sweeps = [0, 1].map((step) => sweepsOf(grid.dimension, splitting, step));
    this.gained = [0, 0, ...zeros(grid.dimension)];
    const vacuumDensity = ledger.densityUnit * vacuumLevel[settings.precision];
    this.medium = {
      gas: { gamma: config.gamma },
      soundSpeedSquared: config.soundSpeedSquared,
      vacuumDensity,
    };
    const centre = vector(
      grid.dimension,
      (axis) => grid.box.origin[axis] + grid.box.size[axis] / 2,
    );
    store.control({ vacuumDensity, centre, cellWidths: this.widths });
  }

  get time(): number {
    return this.ledger.time;
  }

  fill(primitiveAt: (cell: number) => Vector): void {
    for (let cell = 0; cell < this.store.count; cell++) {
      this.store.setCell(cell, this.equations.conserved(this.medium, primitiveAt(cell)));
    }
    this.startAccounts();
  }

  load(conserved: Float64Array, gained: Float64Array): void {
    const width = gained.length;
    for (let cell = 0; cell < this.store.count; cell++) {
      this.store.setCell(cell, conserved.subarray(width * cell, width * (cell + 1)));
    }
    this.gained = [...gained];
    this.startAccounts();
  }

  step(stopTime: number): StepReport {
    const { ledger, settings, store, widths } = this;
    const speeds = this.signalSpeeds();
    const gasSteps = this.isGas ? ledger.steps : undefined;
    const wanted = wantedStep(settings, stableStep(speeds, widths), ledger.time, gasSteps);
    // The margin keeps the rounding of a sum of equal steps from leaving a sliver at the end.
    const arrives = wanted * (1 + 1e-9) >= stopTime - ledger.time;
    const dt = arrives ? stopTime - ledger.time : wanted;
    if (dt === Infinity)
      throw new RunError('Nothing moves, so nothing limits the step. Set tmax or force_dt.');

    this.chooseUnits(unitNear(Math.max(...speeds)));
    this.applySources('sourcesBefore', dt);
    for (const { axis, share } of this.sweeps[ledger.steps % 2]) {
      this.sweep('sweep', axis, (share * dt * this.speedUnit) / widths[axis]);
    }
    if (this.config.compresses) {
      for (const { axis } of sweepsOf(widths.length, 'FIRST_ORDER', ledger.steps)) {
        this.sweep('compress', axis, (settings.compression * dt * this.speedUnit) / widths[axis]);
      }
    }
    this.applySources('sourcesAfter', dt);

    ledger.time = arrives ? stopTime : ledger.time + dt;
    ledger.steps++;
    return { dt, updates: store.count, totalsDue: ledger.steps % stepsPerTotals === 0 };
  }

  state(): Mesh {
    const { count } = this.store;
    const [density, pressure, velocity] = [1, 1, 3].map((width) => new Float64Array(width * count));
    for (let cell = 0; cell < count; cell++) {
      const primitive = this.equations.primitive(this.medium, this.store.cell(cell));
      [density[cell], pressure[cell]] = primitive;
      velocity.set(velocityOf(primitive), 3 * cell);
    }
    return { kind: 'mesh', ...this.grid, time: this.time, density, velocity, pressure };
  }

  totals(): Totals {
    const { dimension } = this.grid;
    const volume = cellVolume(this.grid);
    this.store.run('totals');
    const [mass, kinetic, pressure, potential, ...vectors] = scale(
      volume,
      this.store.gather('totals'),
    );
    const thermal = pressure / pressureFactor(this.medium.gas);
    const energy = kinetic + thermal;
    const spin = vectors.slice(dimension);
    const booked = this.booked(volume);
    booked.energy += volume * this.ledger.bookedPotential! - potential;
    return {
      mass,
      momentum: padded(vectors.slice(0, dimension)),
      energy,
      kinetic,
      thermal,
      potential,
      fallbackEnergy: volume * this.ledger.floorEnergy,
      angularMomentum: padded(dimension === 2 ? [0, 0, ...spin] : spin),
      // The bath that keeps a gas isothermal supplies whatever energy it takes.
      booked: isIsothermal(this.medium.gas) ? { ...booked, energy } : booked,
    };
  }

  events(): Record<string, number> {
    return { firstOrderFallback: this.ledger.fallbacks, positivityFloor: this.ledger.floors };
  }

  timings(): Record<string, number> {
    return { ...this.store.engine.seconds };
  }

  save(): SavedSolver {
    const { grid, store, gained } = this;
    const conserved = (): Float64Array => {
      const values = new Float64Array(gained.length * store.count);
      for (let cell = 0; cell < store.count; cell++)
        values.set(store.cell(cell), gained.length * cell);
      return values;
    };
    const lists = Object.entries({ ...grid.box, cells: grid.cells, gained });
    return {
      numbers: { dimension: grid.dimension, ...this.ledger },
      arrays: {
        ...Object.fromEntries(lists.map(([name, list]) => [name, () => Float64Array.from(list)])),
        conserved,
      },
    };
  }

  close(): void {
    this.store.engine.close();
  }

  private get isGas(): boolean {
    return this.equations === gasDynamics;
  }

  /** Counts the potential energy from now on, unless a checkpoint has it. */
  private startAccounts(): void {
    if (this.config.sources) this.store.run('totals');
    this.ledger.bookedPotential ??= this.config.sources ? this.store.gather('totals')[3] : 0;
  }

  private bookGain(): void {
    this.gained = add(this.gained, this.store.gather('gain'));
    if (this.config.sources) this.ledger.bookedPotential! += this.store.gather('potentialGain')[0];
  }

  /** The fastest signal along each axis. */
  private signalSpeeds(): Vector {
    this.store.run('speeds');
    const speeds = this.store.gather('speeds', Math.max);
    if (!speeds.every(Number.isFinite)) throw this.breakdown();
    const { inflow } = this.config;
    const entering =
      inflow && this.isGas
        ? inflow.speed + soundSpeedOf(this.medium.gas, inflow.density, inflow.pressure)
        : 0;
    return speeds.map((speed, axis) =>
      speedAfterFall(Math.max(speed, entering), this.gravity[axis], this.widths[axis]),
    );
  }

  private breakdown(): RunError {
    let cell = 0;
    while (cell < cellCount(this.grid) - 1 && this.store.cell(cell).every(Number.isFinite)) cell++;
    return new RunError(
      `At t = ${this.time}, cell (${cellIndices(this.grid, cell).join(', ')}) is no longer finite. Try a smaller ccfl, or precision = double.`,
    );
  }

  /** Powers of two, so the choice changes no digit. */
  private chooseUnits(speedUnit: number): void {
    if (speedUnit === this.speedUnit) return;
    this.speedUnit = speedUnit;
    const { densityUnit } = this.ledger;
    const pressureUnit = this.isGas ? densityUnit * speedUnit ** 2 : this.ledger.pressureUnit;
    const motion = (unit: number): Vector => this.widths.map(() => unit);
    this.store.control({
      inverseUnits: [1 / densityUnit, 1 / pressureUnit, ...motion(1 / speedUnit)],
      conservedUnits: [densityUnit, pressureUnit, ...motion(densityUnit * speedUnit)],
    });
  }

  private sweep(pass: string, axis: number, ratio: number): void {
    const { store, ledger } = this;
    let troubled = 0;
    for (let attempt = 0; attempt < maxAttempts; attempt++) {
      store.control({ ratio, attempt });
      store.run(pass, axis);
      const [fresh] = store.gather('newlyTroubled');
      if (fresh === 0) break;
      troubled += fresh;
    }
    if (troubled > 0) store.clearTroubled();
    ledger.fallbacks += troubled;
    const [floored] = store.gather('floored');
    ledger.floors += floored;
    if (floored > 0) ledger.floorEnergy += store.gather('floorGain')[1];
    this.bookGain();
    store.acceptSweep();
  }

  private applySources(pass: string, dt: number): void {
    if (!this.config.sources) return;
    this.store.control({ time: this.time, dt });
    this.store.run(pass);
    this.bookGain();
  }

  private booked(volume: number): ConservedTotals {
    const gained = scale(volume, this.gained);
    // Advection gains density and pressure, and the conserved quantities are linear in those.
    const [mass, energy, ...momentum] = this.isGas
      ? gained
      : gasDynamics.conserved(this.medium, [
          gained[0],
          gained[1],
          ...velocityOf(this.store.cell(0)),
        ]);
    return { mass, energy, momentum: padded(momentum) };
  }
}
