/** Neither threads nor a checkpoint may change one bit. */
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../src/engine/node.ts';
import { createParticleSolver, restoreParticleSolver } from '../../src/particles/solver.ts';
import { blast, lattice, settingsFor, solverFor, swirl, takeSteps } from './support.ts';

function fingerprint(solver) {
  const fields = Object.entries(solver.state()).map(([name, value]) => [
    name,
    ArrayBuffer.isView(value) ? createHash('sha1').update(value).digest('hex') : value,
  ]);
  return { ...Object.fromEntries(fields), totals: solver.totals(), events: solver.events() };
}

const cornerBlast = blast([0.1, 0.1], 0.15);

test.for([
  [{ solver: 'MFM' }, [22, 20, 20], swirl, 4],
  [{ solver: 'MFC', timestep: 'individual' }, [48, 40], cornerBlast, 30],
  [{ solver: 'SPHENIX', timestep: 'individual' }, [80, 72], cornerBlast, 40],
  [{ solver: 'MFM', timestep: 'individual', boundary: 'reflective' }, [80, 72], cornerBlast, 40],
])('%j is the same on 1, 2 and 3 threads', async ([settings, counts, gas, steps]) => {
  const results = [];
  for (const threads of [1, 2, 3]) {
    const solver = await solverFor(lattice(counts, gas, { jitter: 0.2 }), { ...settings, threads });
    takeSteps(solver, steps);
    results.push(fingerprint(solver));
    solver.close();
  }
  expect(results[1]).toEqual(results[0]);
  expect(results[2]).toEqual(results[0]);
});

const channel = {
  boundaries: [
    ['inflow', 'transmissive'],
    ['periodic', 'periodic'],
  ],
  inflow: { density: 1, speed: 2, pressure: 0.6 },
};

test.for([
  [{ solver: 'SPHENIX', timestep: 'individual' }, cornerBlast],
  [{ solver: 'MFM', timestep: 'individual', boundary: 'reflective' }, cornerBlast],
  [{ solver: 'MFC', timestep: 'individual', ...channel }, cornerBlast],
  [{ solver: 'MFC', boundary: 'reflective' }, swirl],
  [{ solver: 'MFV', particle_motion: 'steered', ...channel }, () => ({ velocity: [2, 0.1] })],
])('%j goes on from what it saved as if it had not stopped', async ([settings, gas]) => {
  const particles = lattice([24, 20], gas, { jitter: 0.2 });
  const unbroken = await solverFor(particles, settings);
  takeSteps(unbroken, 60);

  let solver = await solverFor(particles, settings);
  for (const steps of [0, 1, 12, 20, 27]) {
    // Looking must change nothing either.
    fingerprint(solver);
    solver = await restoreParticleSolver(solver.save(), settingsFor(2, settings), nodePlatform(1));
    takeSteps(solver, steps);
  }
  expect(fingerprint(solver)).toEqual(fingerprint(unbroken));
});

test('checked mode changes no bit', async () => {
  const run = async (checked) => {
    const settings = settingsFor(2, { timestep: 'individual', boundary: 'reflective' });
    const gas = lattice([20, 20], swirl, { jitter: 0.2 });
    const solver = await createParticleSolver(gas, settings, { ...nodePlatform(1), checked });
    takeSteps(solver, 10);
    return solver.state();
  };
  expect(await run(true)).toEqual(await run(false));
});
