/** Flows that are meant to break a solver, drawn at random, and an audit of their energy. */
import { createSimulation, InputError, makeParticles, RunError } from '../../src/index.ts';
import { seededRandom } from '../../src/problems/placement/random.ts';
import { particleSchemes } from '../../src/particles/modules/hydro/schemes.ts';

const gamma = 5 / 3;
/** Of gas whose sound speed is 1. */
const unitEnergy = 1 / (gamma * (gamma - 1));
/** Particles across a cloud, by dimension. */
const across = [48, 12, 6];

function drawing(seed) {
  const next = seededRandom(seed);
  const between = (low, high) => low + (high - low) * next();
  return {
    between,
    logBetween: (low, high) => Math.exp(between(Math.log(low), Math.log(high))),
    oneOf: (list) => list[Math.floor(list.length * next())],
  };
}

/** A cube or a ball of particles, on a lattice or shaken off it. */
function cloud(draw, centre, width, n = across[centre.length - 1]) {
  const [jitter, isRound] = [draw.oneOf([0, 0.1, 0.3]), draw.oneOf([false, true])];
  return grid(draw, centre.length, n, jitter)
    .filter((x) => !isRound || Math.hypot(...x) < 0.55)
    .map((x) => x.map((each, k) => centre[k] + width * each));
}

/** Points in the unit cube about the origin. */
function grid(draw, dimension, n, jitter) {
  return Array.from({ length: n ** dimension }, (_, row) =>
    Array.from({ length: dimension }, (_, k) => {
      const index = Math.floor(row / n ** k) % n;
      return (index + 0.5 + draw.between(-jitter, jitter)) / n - 0.5;
    }),
  );
}

const filled = (dimension, value) => Array.from({ length: dimension }, (_, k) => value(k));
const part = (positions, mass, velocity, internalEnergy) =>
  positions.map((position) => ({ position, mass, velocity, internalEnergy }));

/** Each gives parts of gas in a box of side 10, and parameters. */
const kinds = {
  gap(draw, dimension) {
    const mach = draw.logBetween(1, 300);
    const [gap, width, share] = [draw.between(0.5, 3), draw.between(0.5, 2), draw.between(0, 1)];
    const offset = () => draw.between(-0.3, 0.3);
    const left = cloud(
      draw,
      filled(dimension, (k) => (k ? 5 : 4.5 - gap / 2)),
      1,
    );
    const right = cloud(
      draw,
      filled(dimension, (k) => 5 + (k ? offset() : (gap + width) / 2)),
      width,
    );
    const along = (speed) => filled(dimension, (k) => (k ? 0.1 * offset() : 1) * speed);
    return {
      gas: [
        ...part(left, 1, along(2 * share * mach), unitEnergy),
        ...part(right, draw.logBetween(0.1, 10), along(-2 * (1 - share) * mach), unitEnergy),
      ],
      parameters: { boundary: draw.oneOf(['open', 'periodic']), tmax: (gap + 1) / (2 * mach) },
    };
  },

  wall(draw, dimension) {
    const mach = draw.logBetween(1, 300);
    const direction = filled(dimension, (k) => draw.oneOf([-1, 1]) * (k ? draw.between(0, 1) : 1));
    const positions = cloud(
      draw,
      filled(dimension, () => draw.between(4, 6)),
      draw.between(2, 5),
    );
    const velocity = direction.map((each) => (mach * each) / Math.hypot(...direction));
    return {
      gas: part(positions, 1, velocity, unitEnergy),
      parameters: { boundary: 'reflective', tmax: draw.between(5, 9) / mach },
    };
  },

  /** A clump of particles of the same mass as the gas around, as hot as that or at its pressure. */
  clump(draw, dimension) {
    const contrast = draw.logBetween(10, 1e8);
    const n = across[dimension - 1];
    const width = 10 / contrast ** (1 / dimension);
    const around = grid(draw, dimension, n + 2, draw.oneOf([0, 0.2]))
      .map((x) => x.map((each) => 5 + 10 * each))
      .filter((x) => x.some((each) => Math.abs(each - 5) > 0.55 * width));
    const energy = draw.oneOf([unitEnergy, unitEnergy / contrast]);
    const wind = filled(dimension, (k) => (k ? 0 : draw.oneOf([0, draw.logBetween(0.3, 30)])));
    return {
      gas: [
        ...part(around, 1, wind, unitEnergy),
        ...part(
          cloud(
            draw,
            filled(dimension, () => 5),
            width,
          ),
          1,
          filled(dimension, () => 0),
          energy,
        ),
      ],
      parameters: { boundary: 'periodic', tmax: 3, nsteps: 400 },
    };
  },

  /** Even spacing, and a block of heavy particles in a wind. */
  masses(draw, dimension) {
    const ratio = draw.logBetween(10, 1e4);
    const positions = grid(draw, dimension, [96, 18, 9][dimension - 1], draw.oneOf([0, 0.2]));
    const isHeavy = (x) => x.every((each) => Math.abs(each) < 0.25);
    const inBox = (list) => list.map((x) => x.map((each) => 5 + 10 * each));
    const mach = draw.oneOf([0, draw.logBetween(0.3, 30)]);
    const wind = filled(dimension, () => mach * draw.between(0.3, 1));
    const heavyEnergy = (unitEnergy / ratio) * draw.logBetween(0.1, 10);
    return {
      gas: [
        ...part(
          inBox(positions.filter(isHeavy)),
          ratio,
          filled(dimension, () => 0),
          heavyEnergy,
        ),
        ...part(inBox(positions.filter((x) => !isHeavy(x))), 1, wind, unitEnergy),
      ],
      parameters: { boundary: 'periodic', tmax: 4 / (1 + mach) },
    };
  },

  infall(draw, dimension) {
    const distance = draw.between(1, 2);
    const positions = cloud(
      draw,
      filled(dimension, (k) => 5 + (k ? 0 : distance)),
      draw.between(0.3, 0.8),
    );
    const velocity = filled(dimension, (k) => (k ? draw.between(0, 0.4) : draw.between(-0.3, 0.1)));
    return {
      gas: part(positions, 1, velocity, draw.oneOf([1e-5, 1e-3])),
      parameters: {
        ...{ boundary: 'open', tmax: draw.between(1.2, 1.8) * distance ** 1.5 },
        ...{ src_point_gm: 1, src_point_softening: draw.oneOf([0.02, 0.2]) },
      },
    };
  },
};

export const flowKinds = Object.keys(kinds);

/** Half of the flows take the default solver. `choices` fix what would else be drawn. */
export function hostileFlow(seed, choices = {}) {
  const draw = drawing(seed);
  const { kind, dimension, ...method } = {
    kind: draw.oneOf(flowKinds),
    dimension: draw.oneOf([1, 2, 3]),
    solver: draw.oneOf([undefined, draw.oneOf(Object.keys(particleSchemes))]),
    timestep: draw.oneOf(['global', 'individual']),
    ...choices,
  };
  const { gas, parameters } = kinds[kind](draw, dimension);
  const initial = makeParticles({
    size: filled(dimension, () => 10),
    positions: gas.map(({ position }) => position),
    mass: gas.map(({ mass }) => mass / gas.length),
    velocity: gas.map(({ velocity }) => velocity),
    internalEnergy: gas.map(({ internalEnergy }) => internalEnergy),
  });
  return { kind, dimension, initial, parameters: { ...parameters, ...method } };
}

/** Kinetic, thermal and potential, from a snapshot alone. */
export function totalEnergy(state, { src_point_gm: GM = 0, src_point_softening: soft = 0 } = {}) {
  let energy = 0;
  for (let k = 0; k < state.count; k++) {
    const offset = filled(
      state.dimension,
      (axis) => state.position[3 * k + axis] - state.box.origin[axis] - state.box.size[axis] / 2,
    );
    const r = Math.hypot(...offset);
    const potential = GM && (r > soft ? -GM / r : (GM * (0.5 * (r / soft) ** 2 - 1.5)) / soft);
    const speed = Math.hypot(...state.velocity.subarray(3 * k, 3 * k + 3));
    energy += state.mass[k] * (0.5 * speed ** 2 + state.internalEnergy[k] + potential);
  }
  return energy;
}

/**
 * Runs a flow, with four snapshots. `outcome` is `kept` if each has the first's energy to 1% (2% with
 * a point mass), else `warned` or `silent`; or `stopped`, if the run said why it could not go on.
 */
export async function audit({ initial, parameters }) {
  const warnings = [];
  const result = { warnings, drift: 0, disagreement: 0 };
  let simulation;
  try {
    const warn = (message) => warnings.push(message);
    simulation = await createSimulation(initial, parameters, { threads: 1, warn });
    const first = totalEnergy(simulation.state(), parameters);
    const { tmax, nsteps = Infinity } = parameters;
    for (let quarter = 1; quarter <= 4; quarter++) {
      const stop = (tmax * quarter) / 4;
      let time = stop;
      while (simulation.time < time) {
        const { dt } = simulation.step(time);
        // A snapshot needs all particles in step.
        if (simulation.steps >= (nsteps * quarter) / 4) time = Math.min(time, simulation.time + dt);
      }
      const drift = Math.abs(totalEnergy(simulation.state(), parameters) / first - 1);
      result.drift = Math.max(result.drift, drift);
      result.disagreement = Math.max(
        result.disagreement,
        Math.abs(simulation.drift().energy - drift) / (1 + drift),
      );
    }
    const isKept = result.drift <= (parameters.src_point_gm ? 0.02 : 0.01);
    const isSaid = warnings.some((message) => /total energy/.test(message));
    return {
      ...result,
      steps: simulation.steps,
      events: simulation.events(),
      fallback: simulation.totals().fallbackEnergy / Math.abs(first),
      outcome: isKept ? 'kept' : isSaid ? 'warned' : 'silent',
    };
  } catch (error) {
    if (!(error instanceof RunError || error instanceof InputError)) throw error;
    return { ...result, steps: simulation?.steps, outcome: 'stopped', message: error.message };
  } finally {
    simulation?.close();
  }
}
