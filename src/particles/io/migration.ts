/** Format 1 was a dump of the tables, under the names that they then had. This converts it. */
import type { NumberArray, SavedSolver } from '../../core/solver.ts';
import { vector } from '../../physics/vector.ts';

type Arrays = SavedSolver['arrays'];

const storedNames: Record<string, string> = {
  position: 'Coordinates',
  startVelocity: 'Velocities',
  startMass: 'Masses',
  startEnergy: 'InternalEnergy',
  startDensity: 'Density',
  support: 'SmoothingLength',
  boost: 'NeighbourFactor',
  divergence: 'VelocityDivergence',
  stableStep: 'StableStep',
  energyDebt: 'EnergyDebt',
  innerCount: 'NeighbourCount',
  role: 'Role',
  order: 'Order',
  id: 'ParticleIDs',
  beyond: 'BeyondEnds',
  wantedStep: 'WantedStep',
  start: 'StepStart',
  end: 'PlannedEnd',
  wake: 'StepEnd',
  deadline: 'WakeNeighboursBy',
  shape: 'InverseMoments',
  correction: 'InverseMoments',
  densityGradient: 'DensityGradient',
  pressureGradient: 'PressureGradient',
  velocityGradient: 'VelocityGradient',
  energyGradient: 'EnergyGradient',
  weightGradient: 'WeightGradient',
  steering: 'Steering',
  nextSteering: 'NextSteering',
  peakEntropy: 'PeakEntropy',
  gradH: 'GradH',
  balsara: 'BalsaraSwitch',
  alpha: 'ViscosityAlpha',
  conduction: 'ConductionAlpha',
  entropyPerEnergy: 'EntropyPerEnergy',
  startSmoothedPressure: 'SmoothedPressure',
};

/** Those that were not renamed are found by their old names. */
const cacheNames: Record<string, string> = {
  'particles.allowance': 'particles/haloRadius',
  'particles.exported': 'particles/isExported',
  'nodes.site': 'nodes/middle',
  'nodes.reach': 'nodes/scatterRadius',
  'cells.wake': 'cells/stepEnd',
  'blocks.wake': 'blockEnds/value',
  'halo.sent': 'halos/sent',
  'halo.received': 'halos/received',
};

const stateNames: Record<string, string[]> = {
  time: ['census/time'],
  count: ['census/rows'],
  population: ['census/population'],
  nextOrder: ['census/nextOrder'],
  nextId: ['census/nextId'],
  arrangedAt: ['tree/builtAt'],
  tested: ['tree/candidatesTested'],
  speed: ['tree/topSpeed'],
  leeway: ['tree/longestTravel'],
  startPotential: ['sums/startPotential'],
  fallbackEnergy: ['sums/fallbackEnergy'],
  events: ['events'],
  ghostCount: ['walls/imageCount'],
  wallReach: ['walls/support'],
  bands: ['walls/depth', 'outflow/thickness'],
  tendedAt: ['outflow/renewedAt'],
  speedSinceTended: ['outflow/topSpeed'],
  inflowMass: ['inflow/mass'],
  sheets: ['inflow/sheets'],
  haloSlack: ['halos/margin'],
  nextStep: ['globalStep/next'],
  lastStep: ['globalStep/last'],
  cycleStart: ['timeBins/start'],
  cycleEnd: ['timeBins/end'],
  now: ['timeBins/now'],
  waiting: ['timeBins/waiting'],
  stamp: ['timeBins/stamp'],
  updatesSinceTotals: ['timeBins/updatesSinceTotals'],
  retakes: ['timeBins/retakes'],
  cautiousUntil: ['timeBins/cautiousUntil'],
};

const isDump = ({ numbers }: SavedSolver): boolean => 'ledger.time' in numbers;

/** Whether what has come from outside includes the work of gravity, which is now counted apart. */
export const countsGravityAsExternal = (saved: SavedSolver): boolean =>
  isDump(saved) && !('ledger.startPotential' in saved.numbers);

/** Fills in what format 1 lacked, still under its own names. */
function completed(old: Arrays, dimension: number, solver: string): Arrays {
  const arrays = { ...old };
  const filled = (name: string, value: number) => (): NumberArray =>
    old[name]().fill(value as never);
  arrays['particles.startSmoothedPressure.0'] = old['particles.pressure.0'];
  // A cell that is due is predicted again, which gives it its range of velocities.
  arrays['cells.wake.0'] = filled('cells.wake.0', -1);
  for (const name of ['lowVelocity', 'highVelocity']) {
    vector(dimension, (k) => (arrays[`nodes.${name}.${k}`] = filled('nodes.reach.0', 0)));
  }
  // SPH kept du/dt, where it now keeps the rate of u + ½v².
  for (const name of solver.startsWith('SPH') ? ['particles.rate', 'particles.gained'] : []) {
    if (!(`${name}.0` in old)) continue;
    arrays[`${name}.0`] = () => {
      const energy = old[`${name}.0`]() as Float64Array;
      vector(dimension, (k) => {
        const velocity = old[`particles.startVelocity.${k}`]() as Float64Array;
        const change = old[`${name}.${k + 1}`]() as Float64Array;
        change.forEach((dv, row) => (energy[row] += velocity[row] * dv));
      });
      return energy;
    };
  }
  return arrays;
}

/** Rates were one list: the energy, the momentum, and then the entropy, or the mass and the tracers. */
function rateName(k: number, dimension: number, solver: string): string {
  if (k <= dimension) return k === 0 ? 'Energy/0' : `Momentum/${k - 1}`;
  if (k > dimension + 1) return `Tracer${k - dimension - 2}/0`;
  return solver === 'SPH_DS' ? 'Entropy/0' : 'Mass/0';
}

function arrayName(path: string, dimension: number, solver: string): string {
  const [table, name, k = '0'] = path.split('.');
  if (table === 'particles') {
    if (name === 'tracers') return `gas/Tracer${k}/0`;
    if (name === 'rate') return `gas/Rate/${rateName(+k, dimension, solver)}`;
    if (name === 'gained') return `gas/Integral/${rateName(+k, dimension, solver)}`;
    if (name in storedNames) return `gas/${storedNames[name]}/${k}`;
  }
  return `cache/${cacheNames[`${table}.${name}`] ?? `${table === 'ghosts' ? 'images' : table}/${name}`}/${k}`;
}

/** The sums were lists too: the mass, the energy and three components of the momentum. */
function sumNames(sum: string, k: number, dimension: number): string[] {
  const names = ['mass', 'energy', ...vector(dimension, (axis) => `momentum/${axis}`)];
  return k < names.length ? [`sums/${sum}/${names[k]}`] : [];
}

function numberNames(path: string, dimension: number): string[] {
  const [section, name, ...rest] = path.split('.');
  if (section === 'tracer') return [`labels/tracers/${path.slice('tracer.'.length)}`];
  if (section !== 'ledger') return [path.replaceAll('.', '/')];
  if (name === 'booked') return sumNames('external', +rest[0], dimension);
  if (name === 'boundaryRate') return sumNames('externalRate', +rest[0], dimension);
  return stateNames[name].map((each) => [each, ...rest].join('/'));
}

/** Gives format 2, with the first version of its cache. */
export function migrated(saved: SavedSolver, solver: string): SavedSolver {
  if (!isDump(saved)) return saved;
  const dimension = saved.numbers['frame.dimension'];
  const { numbers, arrays }: SavedSolver = {
    numbers: { cacheVersion: 1, 'species/gas': 0 },
    arrays: {},
  };
  for (const [path, value] of Object.entries(saved.numbers)) {
    if (path.startsWith('control.'))
      arrays[arrayName(path, dimension, solver)] = () => Float64Array.of(value);
    else for (const name of numberNames(path, dimension)) numbers[name] = value;
  }
  const needsMore = countsGravityAsExternal(saved) && 'particles.role.0' in saved.arrays;
  const old = needsMore ? completed(saved.arrays, dimension, solver) : saved.arrays;
  for (const [path, read] of Object.entries(old)) arrays[arrayName(path, dimension, solver)] = read;
  return { numbers, arrays };
}
