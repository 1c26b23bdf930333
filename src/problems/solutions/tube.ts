/** A row of uniform gases: one Riemann problem at each jump, until their waves meet. */
import type { BoundaryKind } from '../../core/settings.ts';
import type { Gas } from '../../physics/gas.ts';
import { soundSpeed } from '../../physics/riemann/euler.ts';
import { exact } from '../../physics/riemann/exact.ts';
import { contactSpeed, sampleWaves } from '../../physics/riemann/solution.ts';
import type { Side, Waves } from '../../physics/riemann/solver.ts';
import type { Domain, Primitive, Range, Setup, Solution } from '../problem.ts';
import { along } from './geometry.ts';

export interface Tube {
  gas: Gas;
  /** Both ends and the jumps between them, from left to right. */
  edges: readonly number[];
  /** One fewer than the edges. */
  states: readonly Side[];
}

interface Segment {
  range: Range;
  state: Side;
}

interface Jump {
  x: number;
  left: Side;
  right: Side;
  waves: Waves;
}

export const emptySide: Side = { density: 0, velocity: 0, pressure: 0 };

export const primitiveOf = ({ density, velocity, pressure }: Side): Primitive => ({
  density,
  velocity: [velocity, 0, 0],
  pressure,
});

const segmentsOf = ({ edges, states }: Tube): Segment[] =>
  states.map((state, k) => ({ range: [edges[k], edges[k + 1]], state }));

/** The gas beyond the end at `edge` that acts as that boundary does. `direction` points outwards. */
function beyond(tube: Tube, kind: BoundaryKind, edge: number, direction: number): Segment[] {
  const length = tube.edges[tube.states.length] - tube.edges[0];
  const inside = segmentsOf(tube);
  const images: Partial<Record<BoundaryKind, Segment[]>> = {
    periodic: inside.map(({ range: [low, high], state }) => ({
      range: [low + direction * length, high + direction * length],
      state,
    })),
    reflective: inside.toReversed().map(({ range: [low, high], state }) => ({
      range: [2 * edge - high, 2 * edge - low],
      state: { ...state, velocity: -state.velocity },
    })),
    open: [{ range: direction < 0 ? [-Infinity, edge] : [edge, Infinity], state: emptySide }],
  };
  return images[kind] ?? [];
}

const alike = (a: Side, b: Side): boolean =>
  a.density === b.density &&
  (a.density === 0 || (a.velocity === b.velocity && a.pressure === b.pressure));

/** Whether a wave that leaves this pressure `behind` it has no strength but for rounding. */
export const isNullWave = (ahead: Side, behind: Side): boolean =>
  Math.abs(behind.pressure - ahead.pressure) < 1e-12 * ahead.pressure;

/** A wave of no strength is given the speed of the contact, so that it disturbs nothing. */
function realWaves(gas: Gas, left: Side, right: Side): Waves {
  const [first, second] = exact.waves(gas, left, right).map((wave, k) => {
    const isNull = isNullWave(k === 0 ? left : right, wave.behind);
    return isNull ? { ...wave, head: wave.behind.velocity, tail: wave.behind.velocity } : wave;
  });
  return [first, second];
}

/** The outer gases reach to the ends of the run's box, wherever those are. */
function jumpsOf({ gas, edges: ownEdges, states }: Tube, { box, ends }: Domain): Jump[] {
  const edges = [box.origin[0], ...ownEdges.slice(1, -1), box.origin[0] + box.size[0]];
  const tube = { gas, edges, states };
  const line = [
    ...beyond(tube, ends[0], edges[0], -1),
    ...segmentsOf(tube),
    ...beyond(tube, ends[1], edges[states.length], 1),
  ];
  return line.slice(1).flatMap(({ range: [x], state: right }, k) => {
    const left = line[k].state;
    return alike(left, right) ? [] : [{ x, left, right, waves: realWaves(gas, left, right) }];
  });
}

/** Where the collision of two neighbours' waves may have spread by `time`, if they have met. */
function disturbedRange(gas: Gas, a: Jump, b: Jump, time: number): Range[] {
  const closing = a.waves[1].head - b.waves[0].head;
  const meeting = (b.x - a.x) / closing;
  if (!(closing > 0 && meeting < time)) return [];

  const sides = [a, b].flatMap(({ left, right, waves }) => [
    left,
    right,
    ...waves.map((w) => w.behind),
  ]);
  const velocities = sides.map(({ velocity }) => velocity);
  const [slowest, fastest] = [Math.min(...velocities), Math.max(...velocities)];
  // A shock outruns the sound ahead of it by at most (γ + 1)/2 times its jump in velocity, and the
  // two that leave a collision share the difference in velocity.
  const signal =
    Math.max(...sides.map((side) => (side.density > 0 ? soundSpeed(gas, side) : 0))) +
    ((gas.gamma + 1) / 4) * (fastest - slowest);
  const x = a.x + a.waves[1].head * meeting;
  return [[x + (slowest - signal) * (time - meeting), x + (fastest + signal) * (time - meeting)]];
}

/** The range about the jump at `x` that no wave from another jump or from an end has entered. */
export function undisturbedRange(tube: Tube, x: number, time: number, domain: Domain): Range {
  const jumps = jumpsOf(tube, domain);
  let [low, high] = [-Infinity, Infinity];
  for (const [k, jump] of jumps.entries()) {
    if (jump.x < x) low = Math.max(low, jump.x + jump.waves[1].head * time);
    if (jump.x > x) high = Math.min(high, jump.x + jump.waves[0].head * time);
    if (k === 0) continue;
    for (const [from, to] of disturbedRange(tube.gas, jumps[k - 1], jump, time)) {
      if (jumps[k - 1].x < x) low = Math.max(low, to);
      if (jump.x > x) high = Math.min(high, from);
    }
  }
  return [low, high];
}

export function tubeSolution(tube: Tube, time: number, { box, ends }: Domain): Solution {
  const { gas, states } = tube;
  const jumps = jumpsOf(tube, { box, ends });
  const disturbed = jumps.slice(1).flatMap((b, k) => disturbedRange(gas, jumps[k], b, time));

  // The images reach one period to each side, so a flow that drifts is followed.
  const period = box.size[0];
  const drift = jumps.length > 0 ? contactSpeed(jumps[0].waves) * time : 0;
  const middle = box.origin[0] + period / 2 + drift;
  const unwrapped = (x: number): number =>
    ends[0] === 'periodic' ? x - period * Math.round((x - middle) / period) : x;
  return {
    region: disturbed.length > 0 ? 'out of reach of waves that have met' : undefined,
    gasAt(position) {
      const x = unwrapped(position[0]);
      if (disturbed.some(([low, high]) => x > low && x < high)) return undefined;
      const jump = jumps.find((j) => x < j.x + j.waves[1].head * time) ?? jumps.at(-1);
      if (!jump) return primitiveOf(states[0]);
      const speed = time > 0 ? (x - jump.x) / time : x < jump.x ? -Infinity : Infinity;
      return primitiveOf(sampleWaves(gas, jump.left, jump.right, jump.waves, speed));
    },
  };
}

/** All of a set-up but its parameters and measures. */
export function tubeSetup(tube: Tube): Omit<Setup, 'parameters'> {
  const segments = segmentsOf(tube);
  const last = segments[segments.length - 1];
  return {
    extent: [[tube.edges[0], last.range[1]]],
    blocks: segments.filter(({ state }) => state.density > 0).map(({ range }) => [range]),
    initial: ([x]) => primitiveOf((segments.find(({ range }) => x < range[1]) ?? last).state),
    geometry: () => along(0),
    solution: (time, domain) => tubeSolution(tube, time, domain),
    anyEnds: true,
  };
}
