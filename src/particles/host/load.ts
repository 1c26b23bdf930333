/** From the user's particles to the particle table. */
import { InputError } from '../../core/errors.ts';
import type { Particles } from '../../core/state.ts';
import { internalEnergyOf, isIsothermal } from '../../physics/gas.ts';
import { roles } from '../particle.ts';
import { densityUnit } from '../units.ts';
import { cornersOf } from './frame.ts';
import type { Run } from './run.ts';

/** Gives new rows what every particle starts with. */
export function initialiseRows(
  { rows, scheme, model, ledger }: Run,
  start: number,
  end: number,
): void {
  rows.clear(start, end);
  const { now } = ledger;
  const timing = model.individualSteps && { wantedStep: Infinity, start: now, end: now, wake: now };
  for (const [name, value] of Object.entries({
    boost: 1,
    startDensity: 1,
    ...timing,
    ...scheme.initial,
  })) {
    rows.fill(name, 0, start, end, () => value);
  }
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

export function load(run: Run, initial: Particles): void {
  const { rows, frame, settings, ledger, ranks } = run;
  const { count, position, velocity, mass, internalEnergy, held, tracers } = initial;
  refuseOutsideWalls(run, initial);
  run.setCount(count);
  initialiseRows(run, 0, count);
  const fill = (name: string, component: number, value: (row: number) => number): void =>
    rows.fill(name, component, 0, count, value);

  frame.origin.forEach((origin, axis) => {
    fill('position', axis, (k) => (position[3 * k + axis] - origin) / frame.length);
    fill('startVelocity', axis, (k) => velocity[3 * k + axis] / frame.speed - frame.velocity[axis]);
  });
  fill('startMass', 0, (k) => mass[k] / frame.mass);
  const uniform = isIsothermal(run.model.gas)
    ? (settings.sound_speed! / frame.speed) ** 2
    : undefined;
  fill(
    'startEnergy',
    0,
    (k) => uniform ?? (internalEnergy ? internalEnergy[k] / frame.speed ** 2 : 1),
  );
  run.makeup.tracerNames.forEach((name, n) => fill('tracers', n, (k) => tracers![name][k]));
  if (held) fill('role', 0, (k) => (held[k] ? roles.held : roles.free));

  const counts = [...ranks.gather([count])];
  const before = counts.slice(0, ranks.rank).reduce((sum, each) => sum + each, 0);
  const idWords = new Int32Array(initial.id.buffer, initial.id.byteOffset, 2 * count);
  fill('order', 0, (k) => before + k);
  for (const half of [0, 1]) fill('id', half, (k) => idWords[2 * k + half]);
  ledger.nextOrder = counts.reduce((sum, each) => sum + each);
  let largestId = 0;
  for (let k = 0; k < count; k++) {
    // IDs too long to count on from exactly are far from the new ones anyway.
    if (idWords[2 * k + 1] >>> 20 === 0) {
      largestId = Math.max(largestId, (idWords[2 * k] >>> 0) + 2 ** 32 * idWords[2 * k + 1]);
    }
  }
  ledger.nextId = run.maxOverRanks([largestId])[0] + 1;
  run.control({ ...cornersOf(frame), frameVelocity: frame.velocity });
}

/** Whether the internal energy must wait for the density. */
export const needsDensity = ({ model }: Run, initial: Particles): boolean =>
  !initial.internalEnergy && !isIsothermal(model.gas);

/** Keeps the pressures or entropies in the particles' own rows, which may move to other ranks. */
export function stashThermalState(run: Run, initial: Particles): void {
  const { frame, model } = run;
  const density = densityUnit(frame, frame.dimension);
  const unit = frame.speed ** 2 * (initial.pressure ? density : density ** (1 - model.gas.gamma));
  const given = (initial.pressure ?? initial.entropy)!;
  run.rows.fill('startEnergy', 0, 0, initial.count, (k) => given[k] / unit);
}

/** Turns what `stashThermalState` kept into internal energy, now that the density is known. */
export function convertThermalState({ rows, model, ledger }: Run, initial: Particles): void {
  const [given, density, role] = ['startEnergy', 'startDensity', 'role'].map((name) =>
    rows.reader(name),
  );
  rows.fill('startEnergy', 0, 0, ledger.count, (row) => {
    if (role(row) === roles.inflowing || role(row) >= roles.ghost) return given(row);
    const pressure = initial.pressure ? given(row) : given(row) * density(row) ** model.gas.gamma;
    return internalEnergyOf(model.gas, density(row), pressure);
  });
}
