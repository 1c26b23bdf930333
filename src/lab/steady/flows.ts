/** Lin's steady flows. The free stream has density 1 and sound speed 1. */
import type { Vector } from '../../physics/vector.ts';
import type { Keys, Settings } from '../keys.ts';
import { largest } from '../numerics.ts';
import type { Geometry, Mesh, Point, Zone } from './mesh.ts';
import { gamma, pressureOf, stateOf } from './plane-gas.ts';

export interface Flow extends Geometry {
  /** The state to start from, and that beyond fixed boundaries. */
  initial(at: Point): Vector;
  /** Defaults for the keys of the iteration. */
  preset: Settings;
  measure(mesh: Mesh, state: readonly Vector[]): Record<string, number>;
}

export interface FlowEntry {
  summary: string;
  build(keys: Keys): Flow;
}

const cellCount = { whole: true, min: 4, max: 400 };

/** Rayleigh's stagnation pressure behind a normal shock, over the free stream's. */
function pitotPressure(mach: number): number {
  const behindShock = (2 * gamma * mach ** 2 - (gamma - 1)) / (gamma + 1);
  return behindShock * (((gamma + 1) * mach ** 2) / (2 * behindShock)) ** (gamma / (gamma - 1));
}

const cylinder: FlowEntry = {
  summary: 'the bow shock of a cylinder, with the key mach',
  build(keys) {
    const mach = keys.number('mach', 5, 'of the free stream', { min: 1.8, max: 30 });
    const n = keys.number('cells', 30, 'round the body, and out from it', cellCount);
    const outer = keys.optionalNumber(
      'outer-cells',
      'round the body in a second, outer zone',
      cellCount,
    );
    const half = Math.round(n / 2);
    const zones: Zone[] =
      outer === undefined
        ? [{ columns: n, rows: n, top: 1 }]
        : [
            { columns: n, rows: half, top: half / n },
            { columns: outer, rows: n - half, top: 1 },
          ];
    // The outer ellipse must hold the bow shock, which stands further off at a low Mach number.
    const [ahead, across] = mach < 4 ? [3, 6.5] : [1.8, 3.2];
    const freeStream = stateOf(1, [mach, 0], 1 / gamma);
    return {
      zones,
      boundaries: [
        ['outflow', 'outflow'],
        ['wall', 'fixed'],
      ],
      place(s, t) {
        const angle = Math.PI * (s - 1 / 2);
        return [-(1 + t * (ahead - 1)) * Math.cos(angle), (1 + t * (across - 1)) * Math.sin(angle)];
      },
      initial: () => freeStream,
      // Without the large δ of the two slow waves the nose grows a carbuncle.
      preset: {
        cfl: mach < 4 ? 20 : 10,
        'delta-sound': 0.25,
        'delta-slow': mach < 4 ? 0.25 : mach < 8 ? 0.5 : 0.8,
      },
      measure(mesh, state) {
        const axis = mesh.zones.flatMap(({ cells }) => cells.map((row) => row[row.length >> 1]));
        const pressures = axis.map(({ index }) => gamma * pressureOf(state[index]));
        const radii = axis.map(({ centre }) => Math.hypot(...centre));
        const level = (1 + (2 * gamma * mach ** 2 - (gamma - 1)) / (gamma + 1)) / 2;
        const j = pressures.findLastIndex((pressure) => pressure > level);
        const share = (pressures[j] - level) / (pressures[j] - pressures[j + 1]);
        return {
          nosePressure: pressures[0],
          pitotPressure: pitotPressure(mach),
          standOff: radii[j] + share * (radii[j + 1] - radii[j]) - 1,
        };
      },
    };
  },
};

const obliqueShock: FlowEntry = {
  summary: 'an oblique Mach 20 shock across a patch between a fine and a coarse zone',
  build(keys) {
    const zone = (name: string, fallback: number, top: number): Zone => {
      const n = keys.number(
        `${name}-cells`,
        fallback,
        `along each side of the ${name} zone`,
        cellCount,
      );
      return { columns: n, rows: n, top };
    };
    const [mach, degree] = [20, Math.PI / 180];
    // The shock's angle to the flow, and to the x axis.
    const [shockAngle, slope] = [60 * degree, 70 * degree];
    const [normal, tangential] = [mach * Math.sin(shockAngle), mach * Math.cos(shockAngle)];
    const density = ((gamma + 1) * normal ** 2) / ((gamma - 1) * normal ** 2 + 2);
    const [ahead, behind] = [1, density].map((rho) => {
      const through = normal / rho;
      const velocity = [
        through * Math.sin(slope) + tangential * Math.cos(slope),
        tangential * Math.sin(slope) - through * Math.cos(slope),
      ] as const;
      return stateOf(rho, velocity, 1 / gamma + normal * (normal - through));
    });
    return {
      zones: [zone('lower', 10, 1 / 2), zone('upper', 30, 1)],
      boundaries: [
        ['fixed', 'outflow'],
        ['fixed', 'outflow'],
      ],
      place: (s, t) => [s, 2 * t],
      initial: ([x, y]) => (x < 0.1 + y / Math.tan(slope) ? ahead : behind),
      preset: { cfl: 10, 'delta-sound': 0, 'delta-slow': 0, limiter: 'none', iterations: 120 },
      measure: (mesh, state) => ({
        upperPeakDensity: largest(mesh.zones[1].cells.flat().map(({ index }) => state[index][0])),
        exactDensity: density,
      }),
    };
  },
};

export const flows: Record<string, FlowEntry> = { cylinder, 'oblique-shock': obliqueShock };
