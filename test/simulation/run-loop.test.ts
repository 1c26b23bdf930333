import { expect, test } from 'vitest';
import type { Solver, Totals } from '../../src/core/solver.ts';
import { driftOf } from '../../src/simulation/drift.ts';
import type { ParameterInput } from '../../src/simulation/parameters/keys.ts';
import { prepare } from '../../src/simulation/prepare.ts';
import { runLoop } from '../../src/simulation/run-loop.ts';
import { checkPlan } from '../../src/simulation/schedule.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { tube } from '../support/gas.ts';

const nothing = { mass: 0, momentum: [0, 0, 0], energy: 0 } as const;
const still: Totals = {
  ...nothing,
  mass: 2,
  energy: 4,
  kinetic: 0,
  thermal: 4,
  potential: 0,
  fallbackEnergy: 0,
  angularMomentum: [0, 0, 0],
  booked: nothing,
};

/** A solver that only keeps time, with steps of `stepAt(time)`. Particle 8 is the hottest. */
function clockwork(input: ParameterInput, stepAt: (time: number) => number, breaksAt = Infinity) {
  const gas = tube([10], { pressure: ([x]) => (x === 0.75 ? 9 : 1) });
  let time = 0;
  const solver = {
    get time() {
      return time;
    },
    step(stopTime) {
      const dt = Math.min(stepAt(time), stopTime - time);
      time = dt === stopTime - time ? stopTime : time + dt;
      if (time >= breaksAt) gas.velocity[6] = NaN;
      return { dt, updates: 10, totalsDue: true };
    },
    state: () => ({ ...gas, time }),
    totals: () => ({ ...still, energy: 4 + gas.velocity[6] }),
  } as Solver;
  return new Simulation(solver, prepare(gas, input, {}).parameters);
}

async function snapshotTimes(simulation: Simulation) {
  const times: number[] = [];
  const snapshot = (index: number) => void (times[index] = simulation.time);
  for await (const dt of runLoop(simulation, { snapshot, totals() {} }))
    expect(dt).toBeGreaterThan(0);
  return times;
}

test.for<[ParameterInput, number[]]>([
  [{ tmax: 1 }, [0, 1]],
  [{ tmax: 0.3, dt_out: 0.1 }, [0, 0.1, 0.2, 0.3]],
  [{ tmax: 2.1, dt_out: 0.7 }, [0, 0.7, 1.4, 2.1]],
  [{ tmax: 1, dt_out: '1/3' }, [0, 0.333333333333333, 0.666666666666667, 1]],
  [{ tmax: 1, foutput: 3 }, [0, 0.375, 0.75, 1]],
  [{ nsteps: 4, foutput: 2 }, [0, 0.25, 0.5]],
  [{ tmax: 1, nsteps: 3 }, [0, 0.375]],
  [{ tmax: 1, output_times: [-1, 0, 0.3, 1, 7] }, [0, 0.3, 1]],
  [{ tmax: 1, output_times: [0.3] }, [0, 0.3, 1]],
])('%j gives snapshots at %j', async ([input, times]) => {
  expect(await snapshotTimes(clockwork(input, () => 0.125))).toEqual(times);
});

test('a step that collapses stops the run, and names the time and the particle', async () => {
  const stalling = clockwork({ tmax: 1 }, (time) => Math.max(1e-12, (0.5 - time) / 2));
  await expect(snapshotTimes(stalling)).rejects.toThrow(
    /At t = 0.5, the time step of 1e-12 has collapsed.*particle ID 8/,
  );
  await expect(snapshotTimes(clockwork({ tmax: 1, dt_min: 0.01 }, () => 0.001))).rejects.toThrow(
    /below dt_min/,
  );
});

test('a step that starts tiny and grows is no collapse', async () => {
  expect(await snapshotTimes(clockwork({ tmax: 1 }, (time) => 1e-20 + time / 10))).toEqual([0, 1]);
});

test('a NaN stops the run, and is never saved', async () => {
  const simulation = clockwork({ tmax: 1 }, () => 0.125, 0.5);
  await expect(snapshotTimes(simulation)).rejects.toThrow(
    /At t = 0.5, particle ID 3 has velocity = NaN/,
  );
  expect(() => simulation.save()).toThrow(/NaN/);
  expect(() => simulation.state()).toThrow(/NaN/);
});

test.for<[ParameterInput, RegExp]>([
  [{ nsteps: 1e6, foutput: 1 }, /1000001 snapshots/],
  [{ tmax: 1, output_times: [0.2, 0.2] }, /must increase/],
])('the plan %j is refused', ([input, message]) => {
  expect(() => checkPlan(prepare(tube(), input, {}).parameters, { time: 0, steps: 0 })).toThrow(
    message,
  );
});

test('drift is net of what is booked, and has a scale when the momentum is 0', () => {
  const booked = { mass: 1, momentum: [0, 1, 0], energy: -2 } as const;
  const now: Totals = { ...still, mass: 2, momentum: [0.3, 1.4, 0], energy: 1, booked };
  expect(driftOf(still, now)).toEqual({
    mass: 0.5,
    momentum: expect.closeTo(0.5 / 4, 12),
    energy: 0.25,
  });
  const cold = { ...still, energy: 0 };
  expect(driftOf(cold, cold)).toEqual({ mass: 0, momentum: 0, energy: 0 });
});
