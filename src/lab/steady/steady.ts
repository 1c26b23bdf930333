/** Lin's implicit solver for steady flow in two dimensions. */
import type { Panel, QuadGrid } from '../../analysis/plot/figure.ts';
import { RunError } from '../../core/errors.ts';
import { sum, type Vector } from '../../physics/vector.ts';
import { addScaled } from '../algebra.ts';
import { refuseUnusedKeys } from '../assemble.ts';
import { Keys, pick, type Settings } from '../keys.ts';
import { largest, span } from '../numerics.ts';
import { ddadi } from './ddadi.ts';
import { type Flow, flows } from './flows.ts';
import { buildMesh, quadGrid } from './mesh.ts';
import { pressureOf } from './plane-gas.ts';
import { type Discretisation, residualOf, steadyLimiters } from './residual.ts';

export interface SteadyResult {
  measures: Record<string, number>;
  /** The mean |∂ρ/∂t| before each iteration. */
  residuals: number[];
  /** By how many powers of ten that fell from its peak. */
  decades: number;
  density: QuadGrid;
}

/** A strong shock forms out of the free stream only at first order and in small steps. */
const firstOrderIterations = 100;

/** `state` plus `change`, halved until density and pressure keep half their values. */
function safelyChanged(state: Vector, change: Vector): Vector | undefined {
  for (let share = 1; share > 1e-9; share /= 2) {
    const next = addScaled(state, share, change);
    if (next[0] > state[0] / 2 && pressureOf(next) > pressureOf(state) / 2) return next;
  }
  return undefined;
}

interface Setup extends Pick<Discretisation, 'deltas' | 'limiter'> {
  flow: Flow;
  iterations: number;
  courant: number;
}

export function readSteady(name: string, keys: Keys): Setup {
  const flow = pick(flows, name, 'steady flow').build(keys);
  keys.preset(flow.preset);
  const iterations = keys.number('iterations', 400, 'how many to take', { whole: true, min: 1 });
  const courant = keys.number('cfl', 10, 'of the local time step', { above: 0 });
  const limiter = keys.choice('limiter', steadyLimiters, 'none is first order');
  const [sound, slow] = ['sound', 'slow'].map((waves) =>
    keys.number(`delta-${waves}`, 0.25, `entropy fix of the ${waves} waves`, { min: 0 }),
  );
  return { flow, iterations, courant, limiter, deltas: [sound, slow, slow, sound] };
}

export function steady(name: string, set: Settings = {}): SteadyResult {
  const keys = new Keys(set, {});
  const { flow, iterations, courant, limiter, deltas } = readSteady(name, keys);
  refuseUnusedKeys(keys);

  const mesh = buildMesh(flow);
  const scheme = { mesh, outside: flow.initial, deltas };
  const residuals: number[] = [];
  let state = mesh.cells.map(({ centre }) => flow.initial(centre));
  for (let iteration = 0; iteration < iterations; iteration++) {
    const residual = residualOf(
      iteration < firstOrderIterations ? scheme : { ...scheme, limiter },
      state,
    );
    const rates = mesh.cells.map(({ index, area }) => Math.abs(residual.outflow[index][0]) / area);
    residuals.push(sum(rates) / rates.length);
    const changes = ddadi(mesh, residual, Math.min(courant, 0.5 + iteration / 10), iteration % 2);
    state = state.map((old, index) => {
      const next = safelyChanged(old, changes[index]);
      if (next) return next;
      const place = mesh.cells[index].centre.map((x) => x.toFixed(2)).join(', ');
      throw new RunError(
        `Iteration ${iteration + 1} broke down at (${place}). Lower cfl, or raise delta-slow.`,
      );
    });
  }
  return {
    measures: flow.measure(mesh, state),
    residuals,
    decades: Math.log10(largest(residuals) / residuals.at(-1)!),
    density: quadGrid(
      mesh,
      flow.zones,
      state.map(([density]) => density),
    ),
  };
}

export const flowPanel = (title: string, { density }: SteadyResult): Panel => ({
  title,
  x: { label: 'x', ticks: span(-3, 1) },
  y: { label: 'y' },
  map: { label: 'density', grid: density },
});

export const residualPanel = (results: Record<string, SteadyResult>): Panel => ({
  title: 'Convergence',
  x: { label: 'iteration' },
  y: { label: 'mean |∂ρ/∂t|', log: true },
  series: Object.entries(results).map(([label, { residuals }]) => ({
    label,
    x: residuals.map((_, k) => k),
    y: residuals,
  })),
});
