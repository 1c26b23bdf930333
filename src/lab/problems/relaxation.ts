/** Arora's tests. They start from cell averages. */
import { dampedMode } from '../laws/damped-mode.ts';
import { need } from '../laws/law.ts';
import { readDiffusivity } from '../laws/two-by-two.ts';
import { tube } from './gas.ts';
import { jumpBetween, type ProblemEntry, problemFrom } from './problem.ts';

const relaxationWave: ProblemEntry = {
  summary: 'a sine in a 2 × 2 relaxation system, exact if that is linear',
  law: 'relaxation',
  n: 100,
  time: 0.5,
  preset: { system: 'linear', domain: [0, 1] },
  build({ keys, law }) {
    const mean = keys.number('mean', 0, 'added to the sine');
    const amplitude = keys.number('amplitude', 1, 'of the sine');
    const k = Math.PI * keys.number('wavenumber', 2, 'in units of π');
    const v = keys.optionalNumber('v', 'a uniform v; auto is equilibrium');
    const { tau } = need(law, 'relaxation');
    const u = (x: number): number => mean + amplitude * Math.sin(k * x);
    const initial = (x: number): number | number[] => (v === undefined ? u(x) : [u(x), v]);
    const isLinear = law.name === 'hyperbolic-heat' || keys.chosen('system') === 'linear';
    if (!isLinear) return { initial };

    const system = {
      frozenSpeed: law.speeds([0, 0])[1],
      equilibriumSpeed: law.complete!(1, 0)[1],
      tau,
    };
    return {
      initial,
      exact(x, time) {
        const [re, im] = dampedMode(system, k, v === undefined ? system.equilibriumSpeed : 0, time);
        return [mean + amplitude * (re * Math.sin(k * x) + im * Math.cos(k * x))];
      },
    };
  },
};

const viscousShock: ProblemEntry = {
  summary: "the travelling wave of Burgers' equation, from 2 to −1",
  law: 'viscous',
  n: 100,
  time: 1,
  preset: { inviscid: 'burgers', domain: [-2, 2], ends: 'open' },
  build({ keys }) {
    const epsilon = readDiffusivity(keys);
    const wave = (x: number, time = 0): number =>
      1 / 2 - (3 / 2) * Math.tanh((3 * (x - time / 2)) / (4 * epsilon));
    return { initial: (x) => wave(x), exact: (x, time) => [wave(x, time)] };
  },
};

const tenMomentShock: ProblemEntry = {
  summary: 'a standing shock, with the key mach',
  law: 'ten-moment',
  n: 200,
  time: 100,
  preset: { domain: [-100, 100], ends: 'open' },
  build({ keys }) {
    const mach = keys.number('mach', 2, 'of the shock', { above: 1 });
    const density = ((20 / 3) * mach ** 2) / (mach ** 2 + 3);
    const pressure = (5 * mach ** 2 - 1) / 4;
    const behind = [density, (5 * mach) / (3 * density), pressure, pressure];
    return jumpBetween([5 / 3, mach, 1, 1], behind, 0);
  },
};

const onTwoUnits = { domain: [-1, 1], at: 0.2 };

const entries: Record<string, ProblemEntry> = {
  'relaxation-wave': relaxationWave,
  'relaxation-shock': tube(
    "1 | 0.2, which relaxes to one shock of Burgers' equation",
    [1, 0],
    [0.2, 0],
    {
      law: 'relaxation',
      time: 0.5,
      preset: onTwoUnits,
    },
  ),
  'viscous-front': tube('4 | 2, which spreads as it moves', [4], [2], {
    law: 'viscous',
    n: 150,
    time: 1,
    preset: { domain: [-2, 4], at: 0 },
  }),
  'viscous-shock': viscousShock,
  'heat-step': tube('a jump in temperature, which sends out two damped fronts', [1, 0], [0, 0], {
    law: 'hyperbolic-heat',
    n: 200,
    time: 0.5,
    preset: { domain: [-1, 1], at: 0 },
  }),
  'broadwell-shock': tube('one shock in the limit', [2, 1, 1], [1, 0.13962, 1], {
    law: 'broadwell',
    n: 200,
    time: 0.5,
    preset: onTwoUnits,
  }),
  'broadwell-tube': tube('a rarefaction and a shock in the limit', [1, 0, 1], [0.2, 0, 1], {
    law: 'broadwell',
    n: 400,
    time: 0.25,
    preset: onTwoUnits,
  }),
  'heat-bath-tube': tube(
    'a shock tube that is isothermal in the limit',
    [1, 0, 0.4],
    [0.2, 0, 0.08],
    {
      law: 'heat-bath',
      n: 200,
      time: 0.3,
    },
  ),
  'ten-moment-shock': tenMomentShock,
};

export const relaxationProblems = Object.fromEntries(
  Object.entries(entries).map(([name, entry]) => [
    name,
    problemFrom(entry, { cfl: 0.5, preset: { sampling: 'averages' } }),
  ]),
);
