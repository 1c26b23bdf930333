/**
 * Computes the reference solution of the Woodward-Colella problem, with a scheme that shares nothing
 * with the solvers it judges: Lagrangian zones, staggered velocities and artificial viscosity.
 *
 *     npx tsx tools/make-blast-reference.ts
 */
import { writeFileSync } from 'node:fs';

const zones = 4000;
const gamma = 1.4;
const endTime = 0.038;
const zoneMass = 1 / zones;

/** x, density, velocity, pressure */
type Row = number[];

function solve(): Row[] {
  const x = Float64Array.from({ length: zones + 1 }, (_, i) => i / zones);
  const v = new Float64Array(zones + 1);
  const energy = Float64Array.from({ length: zones }, (_, i) => {
    const pressure = i < 0.1 * zones ? 1000 : i < 0.9 * zones ? 0.01 : 100;
    return pressure / (gamma - 1);
  });
  const stress = new Float64Array(zones);
  const meanVelocity = new Float64Array(zones + 1);

  for (let time = 0, dt = 1e-8; time < endTime;) {
    dt = Math.min(dt, endTime - time);
    let stableStep = Infinity;
    for (let i = 0; i < zones; i++) {
      // The stress half a step ahead, which centres the scheme in time.
      const dv = v[i + 1] - v[i];
      const width = x[i + 1] - x[i];
      const density = zoneMass / width;
      const pressure = (gamma - 1) * density * energy[i];
      const sound = Math.sqrt((gamma * pressure) / density);
      const drag = dv < 0 ? 0.3 * sound - 2 * dv : 0;
      stress[i] = pressure * (1 - (0.5 * gamma * dv * dt) / width) - density * drag * dv;
      stableStep = Math.min(stableStep, width / (sound + 2 * drag));
    }
    for (let i = 1; i < zones; i++) {
      const change = (dt * (stress[i - 1] - stress[i])) / zoneMass;
      meanVelocity[i] = v[i] + change / 2;
      v[i] += change;
      x[i] += dt * meanVelocity[i];
    }
    for (let i = 0; i < zones; i++) {
      energy[i] -= (dt * stress[i] * (meanVelocity[i + 1] - meanVelocity[i])) / zoneMass;
    }
    time += dt;
    dt = Math.min(0.6 * stableStep, 1.1 * dt);
  }
  return Array.from(energy, (u, i) => {
    const density = zoneMass / (x[i + 1] - x[i]);
    return [(x[i] + x[i + 1]) / 2, density, (v[i] + v[i + 1]) / 2, (gamma - 1) * density * u];
  });
}

/** A running median of the density: it keeps jumps, but not the spikes that the start left at them. */
function withoutSpikes(rows: Row[]): Row[] {
  return rows.map(([x, , ...rest], i) => {
    const near = rows.slice(Math.max(0, i - 15), i + 16).map((row) => row[1]);
    return [x, near.sort((a, b) => a - b)[near.length >> 1], ...rest];
  });
}

/** The largest error that straight lines may add to each column, 0.1% of its range. */
const tolerances = [Infinity, 0.006, 0.015, 0.4];

/** Keeps only the rows that straight lines need, except the last (Douglas and Peucker). */
function thin(rows: Row[]): Row[] {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const misses = rows.map((row) => {
    const share = (row[0] - first[0]) / (last[0] - first[0]);
    const miss = (value: number, k: number): number =>
      Math.abs(first[k] + share * (last[k] - first[k]) - value) / tolerances[k];
    return Math.max(...row.map(miss));
  });
  const worst = misses.indexOf(Math.max(...misses));
  if (misses[worst] <= 1) return [first];
  return [...thin(rows.slice(0, worst + 1)), ...thin(rows.slice(worst))];
}

const rows = withoutSpikes(solve());
const lines = [...thin(rows), rows[zones - 1]].map(
  (row) => `  [${row.map((value, k) => Number(value.toFixed(k === 0 ? 6 : 3))).join(', ')}],`,
);
writeFileSync(
  new URL('../src/problems/solutions/blast-wave-reference.ts', import.meta.url),
  `/** x, density, velocity and pressure at t = ${endTime}. Written by tools/make-blast-reference.ts. */
export const blastWaveReference: readonly (readonly number[])[] = [
${lines.join('\n')}
];
`,
);
