import { indices, largest } from '../numerics.ts';
import { roberts } from '../schemes/roberts.ts';
import {
  countBetween,
  lookUp,
  type Paper,
  published,
  rowsOf,
  solve,
  solveEach,
  worstOf,
} from './paper.ts';
import { noise, noisePanel, noiseTable, slowShock, withFlux } from './slow-shock-tests.ts';

const [roe, osher, physical] = ['roe', 'osher', 'osher-physical'].map(withFlux);
const classic = slowShock(3, -0.035);
const isothermal = { law: 'isothermal', set: { mach: Math.sqrt(10), 'shock-speed': -0.08161 } };

/** In cells, the period at which a signal is strongest. */
function wavelength(signal: number[]): number {
  const mean = signal.reduce((a, b) => a + b) / signal.length;
  const periods = indices(451).map((k) => 5 + k / 10);
  const power = periods.map((period) => {
    const part = (wave: typeof Math.sin): number =>
      signal.reduce((sum, value, j) => sum + (value - mean) * wave((2 * Math.PI * j) / period), 0);
    return Math.hypot(part(Math.sin), part(Math.cos));
  });
  return periods[power.indexOf(largest(power))];
}

export const robertsPaper: Paper = {
  citation: roberts.citation!,
  gives: "the slow-shock test, and Osher's flux as a cure",
  experiments: {
    noise() {
      const table = noiseTable({
        Roe: roe,
        Godunov: withFlux('exact'),
        'Osher O': osher,
        'Osher P': physical,
      });
      const [ofRoe, ofGodunov, ofO, ofP] = table.rows.map(([name]) => lookUp(table.rows, name));
      return {
        ...table,
        claims: [
          ["The exact flux is as noisy as Roe's.", Math.abs(ofGodunov / ofRoe - 1) < 0.05],
          [
            "Osher's original order is far quieter, and the physical order lies between.",
            ofRoe > 7 * ofO && ofO < ofP && ofP < ofRoe,
          ],
        ],
      };
    },

    variations() {
      const runs = solveEach(
        { 'isothermal, Roe': roe, 'isothermal, Osher P': physical, 'isothermal, Osher O': osher },
        classic,
        isothermal,
      );
      return {
        title: 'Noise in other settings, in %',
        columns: [''],
        rows: [
          ...rowsOf(runs, (result) => [worstOf(result, 'noise')]),
          ['Roe, CFL 0.3', noise(roe, classic, { cfl: 0.3 })],
          ['Roe, minmod', noise(roe, classic, { scheme: 'lin', set: { switch: false } })],
          ['Mach 1.2, Roe', noise(roe, slowShock(1.2, -0.035))],
          ['Mach 1.2, Osher O', noise(osher, slowShock(1.2, -0.035))],
        ],
        panels: [noisePanel('Isothermal gas', runs)],
      };
    },

    wavelengths() {
      const behind = (values: number[]): number[] => values.slice(15, 85);
      const { density, velocity, pressure } = solve(roe, classic).fields;
      const gas = solve(roe, classic, isothermal).fields;
      const [u, p, rho] = [velocity, pressure, density].map((field) => field.at(-1)!);
      const shockSpeed = 3 - velocity[0];
      return {
        title: 'Wavelengths in cells, and what they would be if one wave is shed per cell crossed',
        columns: ['measured', 'predicted'],
        rows: [
          [
            'entropy',
            wavelength(behind(density.map((d, j) => pressure[j] / d ** 1.4))),
            u / shockSpeed + 1,
          ],
          [
            'sound',
            wavelength(behind(pressure)),
            (u + Math.sqrt((1.4 * p) / rho)) / shockSpeed + 1,
          ],
          ['isothermal', published(wavelength(behind(gas.density)), 15)],
        ],
      };
    },

    scalar() {
      const shock = {
        problem: 'riemann',
        n: 100,
        time: 2.1,
        watch: ['overshoot'],
        set: { right: -0.9 },
      };
      const runs = solveEach(
        { Godunov: withFlux('godunov'), 'Engquist–Osher': withFlux('engquist-osher') },
        shock,
      );
      return {
        title: "Burgers' equation is immune",
        columns: ['overshoot', 'cells in the shock'],
        rows: rowsOf(runs, (result) => [
          worstOf(result, 'overshoot'),
          countBetween(result.values, -0.899, 0.999),
        ]),
      };
    },
  },
};
