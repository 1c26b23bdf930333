/**
 * How to make initial conditions of your own: here a dense cloud in a supersonic wind. Copy this
 * file, change the three functions, and import from 'meshless-hydro' outside this repository.
 *
 *     npx tsx tools/custom-ic.ts cloud.h5
 *     hydro run params/cloud.txt cloud.h5
 */
import { sampleGas, writeSnapshot } from '../src/index.ts';

const cloud = { x: 0.5, y: 0.5, radius: 0.12, edge: 0.01, density: 10 };
const windSpeed = 2;

/** 1 inside the cloud and 0 outside, with a smooth edge. */
function inCloud([x, y]: number[]): number {
  const distance = Math.hypot(x - cloud.x, y - cloud.y);
  return (1 - Math.tanh((distance - cloud.radius) / cloud.edge)) / 2;
}

const particles = await sampleGas({
  size: [2, 1],
  n: 192,
  layout: 'close-packed',
  equal: 'spacing',
  density: (position) => 1 + (cloud.density - 1) * inCloud(position),
  pressure: () => 0.6,
  velocity: (position) => [windSpeed * (1 - inCloud(position)), 0],
});

const [path = 'cloud.h5'] = process.argv.slice(2);
await writeSnapshot(path, particles);
console.log(`${path}: ${particles.count} particles`);
