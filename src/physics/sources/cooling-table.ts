import { boltzmannConstant, protonMass } from '../constants.ts';
import type { Vector } from '../vector.ts';
import { cooled, coolingTimeAt, tabulateCurve, tabulatedCurve } from './exact-cooling.ts';
import type { Piece } from './exact-cooling.ts';
import type { Source } from './source.ts';

type Values = Record<
  'gamma' | `unit_${'length' | 'mass' | 'velocity'}` | `src_cooling_${'mu' | 'hydrogen' | 'scale'}`,
  number
> & {
  src_cooling_temperatures?: Vector;
  src_cooling_lambdas: Vector;
  src_cooling_min_temperature?: number;
  src_cooling_densities: string;
};

/** Per proton mass of fully ionised hydrogen and helium, with a mass fraction X of hydrogen. */
const electrons = (X: number): number => (1 + X) / 2;
const ions = (X: number): number => (1 + 3 * X) / 4;

/** The product of number densities that multiplies Λ, over (ρ/m_p)². Tables differ in it. */
const densityProducts: Record<string, (X: number, mu: number) => number> = {
  nH_nH: (X) => X ** 2,
  ne_nH: (X) => electrons(X) * X,
  ne_ni: (X) => electrons(X) * ions(X),
  n_n: (_, mu) => 1 / mu ** 2,
};

/** u/T, in the run's units. */
const energyPerKelvin = ({ gamma, src_cooling_mu: mu, unit_velocity }: Values): number =>
  boltzmannConstant / ((gamma - 1) * mu * protonMass * unit_velocity ** 2);

/** −(du/dt)/(ρ Λ), with Λ as in the table and all else in the run's units. */
function lossPerLambda(values: Values): number {
  const { unit_length: length, unit_mass: mass, unit_velocity: speed } = values;
  const { src_cooling_hydrogen: X, src_cooling_mu: mu, src_cooling_scale: scale } = values;
  const product = densityProducts[values.src_cooling_densities](X, mu) / protonMass ** 2;
  return scale * product * (mass / length ** 3) * (length / speed ** 3);
}

/** A constant Λ is a table of one row. */
const temperaturesOf = (values: Values): Vector =>
  values.src_cooling_temperatures ?? [values.src_cooling_min_temperature!];

const floorOf = (values: Values): number =>
  values.src_cooling_min_temperature ?? temperaturesOf(values)[0];

/** One from the floor, and one from each row above it but the last. */
const pieceCount = (values: Values): number =>
  1 +
  temperaturesOf(values)
    .slice(0, -1)
    .filter((T) => T > floorOf(values)).length;

function piecesOf(values: Values): Piece[] {
  const [T, lambda] = [temperaturesOf(values), values.src_cooling_lambdas];
  const pieces = T.slice(0, Math.max(1, T.length - 1)).map((_, k) => {
    const exponent =
      T.length > 1 ? Math.log(lambda[k + 1] / lambda[k]) / Math.log(T[k + 1] / T[k]) : 0;
    const energy = energyPerKelvin(values) * T[k];
    return {
      energy,
      coolingTime: energy / (lossPerLambda(values) * lambda[k]),
      slope: 1 - exponent,
    };
  });
  const [lowest, ...rest] = pieces.slice(-pieceCount(values));
  const floor = energyPerKelvin(values) * floorOf(values);
  return [{ ...lowest, energy: floor, coolingTime: coolingTimeAt(lowest, floor) }, ...rest];
}

function refusal(values: Values): string | undefined {
  const { src_cooling_temperatures: T, src_cooling_min_temperature: floor } = values;
  const rows = values.src_cooling_lambdas?.length;
  if (!rows) return 'The source COOLING_TABLE needs src_cooling_table or src_cooling_lambdas.';
  if (values.src_cooling_hydrogen > 1) {
    return `src_cooling_hydrogen = ${values.src_cooling_hydrogen} is a mass fraction, so it cannot be above 1.`;
  }
  if (!T && rows === 1) {
    return floor ? undefined : 'A constant Λ needs src_cooling_min_temperature to be set.';
  }
  if (T?.length !== rows) {
    return `src_cooling_lambdas and src_cooling_temperatures must be equally long, but have ${rows} and ${T?.length ?? 0} values.`;
  }
  const disorder = T.findIndex((each, k) => each <= T[k - 1]);
  if (disorder >= 0) {
    return `${T[disorder]} follows ${T[disorder - 1]}, but src_cooling_temperatures must increase.`;
  }
  // A floor that is typed and a row that comes from a logarithm may differ by their rounding.
  if (rows === 1 || !(floor! < 0.999 * T[0])) return undefined;
  return `src_cooling_min_temperature = ${floor} is below the cooling table, which starts at ${+T[0].toPrecision(7)} K. Raise it, or extend the table.`;
}

export const coolingTable: Source<Values> = {
  summary: 'Radiative cooling by a table of Λ(T): ρ du/dt = −n_H² Λ(T) above a floor',
  parameters: {
    src_cooling_temperatures: {
      meaning: 'The increasing temperatures of a table, in K, in place of a file',
      range: 'positive',
      isList: true,
      otherwise: "the file's",
    },
    src_cooling_lambdas: {
      meaning: 'Λ at each of them, in erg cm³/s. One value without a temperature is a constant Λ',
      range: 'positive',
      isList: true,
      otherwise: "the file's",
    },
    src_cooling_scale: {
      meaning: 'Multiplies Λ: 1e13 for a table in W m³',
      default: 1,
      range: 'positive',
    },
    src_cooling_densities: {
      meaning:
        'The number densities that multiply Λ: of hydrogen, electrons, ions or all particles',
      choices: Object.keys(densityProducts),
      default: 'nH_nH',
    },
    src_cooling_mu: {
      meaning: 'The mean molecular weight μ in T = (γ − 1) μ m_p u / k; about 0.6 if ionised',
      range: 'positive',
    },
    src_cooling_hydrogen: {
      meaning: 'The mass fraction X of hydrogen',
      default: 0.76,
      range: 'positive',
    },
    src_cooling_min_temperature: {
      meaning: 'The temperature in K at which cooling stops',
      range: 'positive',
      otherwise: "the table's lowest",
    },
  },
  needs: () => ['units'],
  refusal,
  caution(values, internalEnergy) {
    const table = temperaturesOf(values);
    const [T, highest] = [internalEnergy / energyPerKelvin(values), table[table.length - 1]];
    if (table.length === 1 || T < 1.001 * highest) return undefined;
    return `there is gas at ${T.toPrecision(3)} K, but the cooling table ends at ${highest.toPrecision(3)} K. Its last power law is continued.`;
  },
  tabulate: (values) => tabulateCurve(piecesOf(values)),
  terms(values, _, lookUp) {
    const curve = tabulatedCurve(pieceCount(values), lookUp);
    return {
      /** The flow's change lies between two halves of the cooling, so stiff gas ends on the floor. */
      relaxEnergy({ density, internalEnergy }, heating, dt) {
        const [floor, uncooled] = [curve.piece(0).energy, internalEnergy + heating * dt];
        if (!(uncooled > floor)) return uncooled;
        const halfStep = 0.5 * density * dt;
        const midway = cooled(curve, internalEnergy, halfStep) + heating * dt;
        return cooled(curve, Math.max(floor, midway), halfStep);
      },
    };
  },
};
