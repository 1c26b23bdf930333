import { test } from 'vitest';
import { expectToSurviveKills, resumableRuns } from '../support/faults.ts';

test.for(resumableRuns)('$solver with $timestep steps survives 20 kills, bit for bit', (run) =>
  expectToSurviveKills(run, 20),
);
