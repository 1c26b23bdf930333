/** Each of these flows fails in MFC without one of its safeguards. */
import { expect, test } from 'vitest';
import { audit, flowKinds, hostileFlow } from '../support/hostile-flows.ts';

test.for([
  [107, 'a dense clump needs no energy from floors'],
  [125, 'the shift carries no state along gradients that are not resolved'],
  [142, 'nor do its faces open without bound'],
  [144, 'the shift does not lift gas out of a well'],
  [159, 'no volume runs away in a well'],
])('hostile flow %i: %s', { timeout: 120_000 }, async ([seed]) => {
  const flow = hostileFlow(seed, { kind: flowKinds[seed % flowKinds.length], solver: 'MFC' });
  flow.parameters.nsteps ??= 5000;
  const { outcome, drift } = await audit(flow);
  expect(outcome).toBe('kept');
  expect(drift).toBeLessThan(0.01);
});
