/** After Hopkins 2015: a cold disc on circular orbits, which any shear viscosity spreads. */
import { norm } from '../physics/vector.ts';
import { limits } from '../simulation/limits.ts';
import { refuseTooMany, type Site } from './placement/sites.ts';
import { cube, defineProblem } from './problem.ts';
import type { Sample } from './solutions/samples.ts';
import { meanOf, totalOf } from './solutions/statistics.ts';
import { vortex } from './solutions/vortex.ts';

const [innerRadius, outerRadius] = [0.5, 2];
const softening = 0.35;

/** The radius of each ring and its number of particles, for `n` spacings across the disc. */
function ringsFor(n: number): { r: number; count: number; mass: number }[] {
  const rings = Math.max(1, Math.round((n * (outerRadius - innerRadius)) / (2 * outerRadius)));
  refuseTooMany(n * n * 0.7, limits.particles, 'particles');
  const spacing = (outerRadius - innerRadius) / rings;
  return Array.from({ length: rings }, (_, k) => {
    const r = innerRadius + (k + 0.5) * spacing;
    const count = Math.round((2 * Math.PI * r) / spacing);
    return { r, count, mass: (2 * Math.PI * r * spacing) / count };
  });
}

const sitesFor = (n: number): Site[] =>
  ringsFor(n).flatMap(({ r, count, mass }) =>
    Array.from({ length: count }, (_, i): Site => {
      const angle = (2 * Math.PI * i) / count;
      return { position: [r * Math.cos(angle), r * Math.sin(angle), 0], mass };
    }),
  );

const angularMomentum = ({ mass, position: [x, y], velocity: [vx, vy] }: Sample): number =>
  mass * (x * vy - y * vx);

export const keplerianDisc = defineProblem({
  summary: 'A cold disc orbits a point mass ten times',
  resolutions: { 2: 96 },
  ownSites: true,
  options: {},
  setUp: ({ n }) => ({
    extent: cube(2, [-2.5, 2.5]),
    parameters: {
      tmax: 20 * Math.PI,
      boundary: 'open',
      sources: 'POINT_MASS',
      src_point_gm: 1,
      src_point_softening: softening,
    },
    sites: () => sitesFor(n),
    ...vortex({ start: [0, 0], velocity: [0, 0], period: 0 }, (r) => {
      const density = r > innerRadius && r < outerRadius ? 1 : 0;
      return { density, speed: r / Math.max(r, softening) ** 1.5, pressure: 1e-6 * density };
    }),
    measures(samples) {
      const start = sitesFor(n).map(({ position, mass }) => ({ r: norm(position), mass }));
      const change = (s: Sample): number => norm(s.position) / (start[s.id - 1]?.r ?? NaN) - 1;
      return {
        radiusChange: {
          meaning: "rms relative change of each particle's radius",
          value: Math.sqrt(meanOf(samples, (s) => change(s) ** 2)),
          expected: 0,
        },
        angularMomentum: {
          meaning: 'angular momentum',
          value: totalOf(samples, angularMomentum),
          expected: start.reduce((total, { r, mass }) => total + mass * Math.sqrt(r), 0),
        },
      };
    },
  }),
});
