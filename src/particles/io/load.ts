/** From the user's particles to internal units and the particle table. */
import { InputError } from '../../core/errors.ts';
import type { ParticleSettings } from '../../core/settings.ts';
import type { Particles } from '../../core/state.ts';
import { overRanks, plus, type Ranks } from '../../engine/ranks.ts';
import { normSquared, vector } from '../../physics/vector.ts';
import type { Frame } from '../base/frame.ts';
import type { Run } from '../base/module.ts';
import { roles } from '../base/particle.ts';
import { unitOf } from '../fields/units.ts';

/** 1 for a quantity that is zero throughout. */
const unitNear = (value: number): number => (value > 0 ? 2 ** Math.round(Math.log2(value)) : 1);

/** About P / ρ of particle k. */
function thermalSpeedSquared(
  initial: Particles,
  settings: ParticleSettings,
  k: number,
  density: number,
): number {
  if (settings.eos === 'isothermal') return settings.sound_speed! ** 2;
  if (initial.internalEnergy) return initial.internalEnergy[k];
  if (initial.pressure) return initial.pressure[k] / density;
  return (initial.entropy?.[k] ?? 0) * density ** (settings.gamma - 1);
}

/** Units near the mean spacing, the mean mass and the typical speed, and a frame with any bulk flow. */
export function chooseFrame(initial: Particles, settings: ParticleSettings, ranks: Ranks): Frame {
  const { dimension, box, mass, velocity } = initial;
  const summed = (term: (k: number) => number): number => {
    let sum = 0;
    for (let k = 0; k < initial.count; k++) sum += term(k);
    return overRanks(ranks, [sum], plus)[0];
  };
  const [count, totalMass] = [summed(() => 1), summed((k) => mass[k])];
  const mean = (term: (k: number) => number): number =>
    summed((k) => (mass[k] / totalMass) * term(k));
  const volume = box.size.slice(0, dimension).reduce((product, side) => product * side);

  const bulk = vector(dimension, (axis) => mean((k) => velocity[3 * k + axis]));
  const variances = bulk.map((v, axis) => mean((k) => (velocity[3 * k + axis] - v) ** 2));
  const thermal = mean((k) => thermalSpeedSquared(initial, settings, k, totalMass / volume));
  const binding = ((settings.selfGravity?.G ?? 0) * totalMass) / Math.cbrt(volume);
  const ownSpeed = Math.sqrt(variances.reduce(plus, thermal + binding));
  const speed = unitNear(ownSpeed || Math.sqrt(normSquared(bulk)) || (settings.inflow?.speed ?? 0));

  const stands =
    settings.particle_motion === 'fixed' || settings.boundaries.flat().includes('inflow');
  const slides = (axis: number): boolean =>
    settings.boundaries[axis].every((kind) => kind === 'periodic' || kind === 'open');
  return {
    ...{ dimension, box, speed, startTime: initial.time },
    length: unitNear((volume / count) ** (1 / dimension)),
    mass: unitNear(totalMass / count),
    // A near origin or a slow drift is left alone, so that numbers come back exactly as given.
    origin: vector(dimension, (k) =>
      Math.abs(box.origin[k]) > 4 * box.size[k] ? box.origin[k] : 0,
    ),
    velocity: bulk.map((v, k) =>
      !stands && slides(k) && Math.abs(v) > 0.25 * ownSpeed ? v / speed : 0,
    ),
  };
}

function refuseOutsideWalls({ settings }: Run, { count, position, box, id }: Particles): void {
  settings.boundaries.forEach(([lowEnd, highEnd], axis) => {
    const [low, high] = [box.origin[axis], box.origin[axis] + box.size[axis]];
    const isWall = (kind: string): boolean => kind !== 'periodic' && kind !== 'open';
    for (let k = 0; k < count; k++) {
      const x = position[3 * k + axis];
      if ((isWall(lowEnd) && x <= low) || (isWall(highEnd) && x >= high)) {
        throw new InputError(
          `Particle ID ${id[k]} has ${'xyz'[axis]} = ${x}, on or outside the walls at ${low} and ` +
            `${high}. Move it inside, enlarge the box, or make that boundary open.`,
        );
      }
    }
  });
}

function loadIds(run: Run, { id, count }: Particles): void {
  const words = new Int32Array(id.buffer, id.byteOffset, 2 * count);
  run.particles.id.forEach((column, half) => column.fill(0, count, (k) => words[2 * k + half]));
  let largest = 0;
  for (let k = 0; k < count; k++) {
    // IDs too long to count on from exactly are far from the new ones anyway.
    if (words[2 * k + 1] >>> 20 === 0) {
      largest = Math.max(largest, (words[2 * k] >>> 0) + 2 ** 32 * words[2 * k + 1]);
    }
  }
  run.state.census.nextId = run.maxOverRanks([largest])[0] + 1;
}

/** The variables that declare a dataset, where the initial conditions have it. */
function loadDatasets(
  { declared, memory, frame }: Run,
  { extras = {}, count, id }: Particles,
): void {
  for (const [name, variable] of Object.entries(declared.variables)) {
    const { dataset = '', kind } = variable;
    if (!Object.hasOwn(extras, dataset)) continue;
    const [{ values }, columns] = [extras[dataset], memory.columns('particles', `start.${name}`)];
    const [width, unit] = [kind === 'vector' ? 3 : columns.length, unitOf(variable, frame)];
    if (values.length !== width * count) {
      throw new InputError(`${dataset} must have ${width} value(s) for each particle.`);
    }
    const bad = values.findIndex((value) => !Number.isFinite(Number(value)));
    if (bad >= 0)
      throw new InputError(
        `Particle ID ${id[Math.floor(bad / width)]} has ${dataset} = ${values[bad]}.`,
      );
    columns.forEach((column, k) =>
      column.fill(0, count, (row) => Number(values[width * row + k]) / unit),
    );
  }
}

export function load(run: Run, initial: Particles): void {
  const { frame, particles, modules } = run;
  const { count, position, velocity, mass, held } = initial;
  refuseOutsideWalls(run, initial);
  run.append(count);
  for (const module of modules) module.initialise?.(run, 0, count);
  const { start } = particles;
  frame.origin.forEach((origin, axis) => {
    start.position[axis].fill(0, count, (k) => (position[3 * k + axis] - origin) / frame.length);
    start.velocity[axis].fill(
      0,
      count,
      (k) => velocity[3 * k + axis] / frame.speed - frame.velocity[axis],
    );
  });
  start.mass.fill(0, count, (k) => mass[k] / frame.mass);
  if (held) particles.role.fill(0, count, (k) => (held[k] ? roles.held : roles.free));
  run.enrol(0, false);
  loadIds(run, initial);
  loadDatasets(run, initial);
  for (const module of modules) module.load?.(run, initial);
}
