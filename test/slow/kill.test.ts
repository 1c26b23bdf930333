import { describe, test } from 'vitest';
import { expectToSurviveKills } from '../support/faults.ts';

describe.for(['MFM', 'SPHENIX'])('%s', (solver) => {
  test.for(['global', 'individual'])('with %s steps survives 20 kills, bit for bit', (timestep) =>
    expectToSurviveKills({ solver, timestep }, 20),
  );
});
