/** Shock tubes, and van Leer's tests. States are density, velocity, pressure. */
import type { Vector } from '../../physics/vector.ts';
import { readColdEnergy, readGamma } from '../laws/euler.ts';
import type { Law } from '../laws/law.ts';
import { type ProblemEntry, problemFrom, riemann } from './problem.ts';

export const tube = (
  summary: string,
  left: Vector,
  right: Vector,
  changes: Partial<ProblemEntry>,
): ProblemEntry =>
  problemFrom(riemann, {
    summary,
    law: 'euler',
    n: 100,
    ...changes,
    preset: { left, right, domain: [0, 1], at: 0.5, ...changes.preset },
  });

/** A state in the law's own variables: the Lagrangian law has the volume for the density. */
const stateFor = (law: Law, [density, ...rest]: Vector): Vector => [
  law.fields[0] === 'volume' ? 1 / density : density,
  ...rest,
];

/** One node holds the state on the Hugoniot curve whose impedance is the shock's, ρc = 1. */
const lagrangianShock: ProblemEntry = {
  summary: "van Leer's Mach 3 shock, at rest in space; also for the law euler",
  law: 'lagrangian',
  n: 100,
  time: 50,
  preset: { gamma: 5 / 3, ends: 'held' },
  build({ law, keys }, n) {
    const drift = keys.number('drift', 0, 'a velocity added to all the gas');
    const volume = (1 + Math.sqrt(10)) / 9;
    const pressure = (3 * volume) / 5;
    const velocity = 1 - Math.sqrt((pressure - 1 / 15) * (1 - volume));
    const [ahead, inside, behind] = [
      [1, 1 + drift, 1 / 15],
      [1 / volume, velocity + drift, pressure],
      [3, 1 / 3 + drift, 11 / 15],
    ].map((state) => stateFor(law, state));
    const node = Math.round(0.65 * n);
    const speed = law.gas ? drift : -1;
    return {
      domain: [1 / 2, n + 1 / 2],
      initial: (x) => (Math.abs(x - node) < 1 / 2 ? inside : x < node ? ahead : behind),
      exact: (x, time) => (x < node + speed * time ? ahead : behind),
    };
  },
};

const contact: ProblemEntry = {
  summary: 'a contact at rest; also for the law euler',
  law: 'lagrangian',
  n: 200,
  time: 50,
  preset: { gamma: 5 / 3, ends: 'held' },
  build({ law }, n) {
    const initial = (x: number): Vector => stateFor(law, [x < n / 2 ? 1 : 1 / 2, 0, 1]);
    return { domain: [0, n], initial, exact: initial };
  },
};

const radiativeWall: ProblemEntry = {
  summary: 'cold gas hits a wall, shocks and cools into a dense layer; also for the law euler',
  law: 'lagrangian',
  n: 350,
  time: 3,
  cfl: 0.5,
  preset: {
    gamma: 5 / 3,
    source: 'cooling',
    treatment: 'split',
    ends: 'wall',
    'right-end': 'held',
    // The cold gas alone would allow a step in which the first cell is crushed.
    'least-speed': 1.5,
  },
  build({ law, keys }) {
    const pressure = (readGamma(keys, 5 / 3) - 1) * (readColdEnergy(keys) ?? 0.00634);
    return { domain: [0, law.gas ? 0.15 : 3.5], initial: () => [1, -1, pressure] };
  },
};

export const gasProblems: Record<string, ProblemEntry> = {
  sod: tube("Sod's shock tube", [1, 0, 1], [0.125, 0, 0.1], { time: 0.2 }),
  lax: tube("Lax's shock tube", [0.445, 0.698, 3.528], [0.5, 0, 0.571], {
    n: 200,
    time: 1.3,
    preset: { domain: [-5, 5], at: 0 },
  }),
  'sonic-tube': tube('a shock tube whose fan holds a sonic point', [5, 0, 5], [0.125, 0, 0.1], {
    time: 0.18,
  }),
  'blast-waves': {
    summary: "Woodward and Colella's two blast waves between walls",
    law: 'euler',
    n: 200,
    time: 0.038,
    cfl: 0.2,
    preset: { domain: [0, 1], ends: 'wall' },
    build: () => ({ initial: (x) => [1, 0, x < 0.1 ? 1000 : x > 0.9 ? 100 : 0.01] }),
  },
  'shu-osher': {
    summary: 'a Mach 3 shock runs into a density wave',
    law: 'euler',
    n: 400,
    time: 1.8,
    preset: { domain: [-5, 5], ends: 'open' },
    build: () => ({
      initial: (x) => (x < -4 ? [3.857143, 2.629369, 10.3333] : [1 + 0.2 * Math.sin(5 * x), 0, 1]),
    }),
  },
  'lagrangian-shock': lagrangianShock,
  contact,
  'radiative-wall': radiativeWall,
};
