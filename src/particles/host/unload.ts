/** From the particle table to the user's particles and totals. */
import type { Totals } from '../../core/solver.ts';
import type { Extra, Particles } from '../../core/state.ts';
import { padded } from '../../physics/vector.ts';
import { ranksOfValues, redistribution } from '../domains/collect.ts';
import { outputFields, outputPowersOf, outputWidthOf } from '../output-fields.ts';
import { roles } from '../particle.ts';
import { withEnergy } from '../passes/budget.ts';
import { densityUnit } from '../units.ts';
import { userBudget, userPosition } from './frame.ts';
import { components } from './run.ts';
import type { Run } from './run.ts';

/** Each row's place among this rank's output, or −1; and the orders of those that have one, sorted. */
function placesOf(run: Run): { places: Int32Array; count: number; orders?: Int32Array } {
  const [role, order] = [run.rows.reader('role'), run.rows.reader('order')];
  const places = new Int32Array(run.ledger.count);
  let count = 0;
  for (let row = 0; row < places.length; row++) {
    places[row] = role(row) < roles.inflowing ? order(row) : -1;
    if (places[row] >= 0) count += 1;
  }
  if (count === run.ledger.nextOrder && !run.model.halos) return { places, count };
  const orders = places.filter((place) => place >= 0);
  const ranks = ranksOfValues(orders);
  let next = 0;
  return {
    places: places.map((place) => (place < 0 ? place : ranks[next++])),
    count,
    orders: orders.sort(),
  };
}

/** The datasets of `output_fields`, in the user's units. */
function outputsOf(
  { model, frame, rows }: Run,
  places: Int32Array,
  count: number,
): Record<string, Extra> {
  let component = 0;
  const datasets = model.outputFields!.map((name) => {
    const [width, powers] = [outputWidthOf(name), outputPowersOf(name, model.dimension)];
    const unit =
      frame.length ** powers.length * frame.mass ** powers.mass * frame.speed ** powers.velocity;
    const values = new Float64Array(width * count);
    for (let k = 0; k < width; k++) {
      const value = rows.reader('outputs', component++);
      places.forEach((place, row) => {
        if (place >= 0) values[width * place + k] = unit * value(row);
      });
    }
    return [name, { values, shape: outputFields[name].shape, powers }];
  });
  return Object.fromEntries(datasets);
}

/** This rank's consecutive share of the particles of all ranks. */
function shareOf(run: Run, own: Particles, orders: Int32Array): Particles {
  const { count, move } = redistribution(run.ranks, orders, run.ledger.nextOrder);
  const moved = (values: Float64Array | BigUint64Array, perParticle = 1): ArrayBuffer =>
    move(new Int32Array(values.buffer), 2 * perParticle).buffer;
  own.count = count;
  own.id = new BigUint64Array(moved(own.id));
  for (const name of ['position', 'velocity'] as const)
    own[name] = new Float64Array(moved(own[name], 3));
  for (const name of ['mass', 'internalEnergy', 'density', 'pressure', 'supportRadius'] as const) {
    own[name] = new Float64Array(moved(own[name]!));
  }
  for (const name in own.tracers) own.tracers[name] = new Float64Array(moved(own.tracers[name]));
  for (const [name, extra] of Object.entries(own.extras ?? {})) {
    extra.values = new Float64Array(moved(extra.values as Float64Array, outputWidthOf(name)));
  }
  own.held &&= Uint8Array.from(move(Int32Array.from(own.held), 1));
  return own;
}

export function unload(run: Run): Particles {
  const { frame, memory, rows, ledger, settings, makeup } = run;
  const { dimension, box, length, speed } = frame;
  const { places, count, orders } = placesOf(run);
  const scalars = (): Float64Array => new Float64Array(count);
  const out = {
    ...{ position: new Float64Array(3 * count), velocity: new Float64Array(3 * count) },
    ...{ mass: scalars(), internalEnergy: scalars(), density: scalars() },
    ...{ pressure: scalars(), supportRadius: scalars() },
  };
  const tracers = makeup.tracerNames.map(scalars);
  const density = densityUnit(frame, dimension);
  const units = {
    ...{ mass: frame.mass, internalEnergy: speed ** 2, density },
    ...{ pressure: density * speed ** 2, supportRadius: length },
  };
  const positionOn = userPosition(frame, settings.boundaries, ledger.time);

  const { blockSize, blockCount } = run.shape;
  for (let block = 0; block < blockCount; block++) {
    run.engine.run('report', block + 1, block);
    const mine = places.subarray(block * blockSize, (block + 1) * blockSize);
    const copy = (
      name: string,
      component: number,
      put: (place: number, value: number) => void,
    ): void => {
      const { data, stride } = memory.columns('reported', name)[component];
      for (let k = 0; k < mine.length; k++) if (mine[k] >= 0) put(mine[k], data[k * stride]);
    };
    for (let axis = 0; axis < dimension; axis++) {
      copy('position', axis, (k, x) => (out.position[3 * k + axis] = positionOn(axis, x)));
      copy(
        'velocity',
        axis,
        (k, v) => (out.velocity[3 * k + axis] = speed * (v + frame.velocity[axis])),
      );
    }
    for (const [name, unit] of Object.entries(units)) {
      const values = out[name as keyof typeof units];
      copy(name, 0, (k, value) => (values[k] = unit * value));
    }
    tracers.forEach((values, n) => copy('tracers', n, (k, value) => (values[k] = value)));
  }

  const id = new BigUint64Array(count);
  const idWords = new Int32Array(id.buffer);
  const held = makeup.holds ? new Uint8Array(count) : undefined;
  const [idLow, idHigh, role] = [rows.reader('id', 0), rows.reader('id', 1), rows.reader('role')];
  places.forEach((k, row) => {
    if (k < 0) return;
    idWords[2 * k] = idLow(row);
    idWords[2 * k + 1] = idHigh(row);
    if (held) held[k] = Number(role(row) === roles.held);
  });
  const own: Particles = {
    ...{ kind: 'particles', dimension, box, time: ledger.time, gamma: settings.gamma, count, id },
    ...out,
    ...(held && { held }),
    ...(run.model.outputFields?.length && { extras: outputsOf(run, places, count) }),
    ...(tracers.length > 0 && {
      tracers: Object.fromEntries(makeup.tracerNames.map((name, n) => [name, tracers[n]])),
    }),
  };
  return run.model.halos ? shareOf(run, own, orders!) : own;
}

export function totalsOf(run: Run): Totals {
  const { frame, shape, ledger } = run;
  run.clearTallies(shape.blockCount);
  run.overBlocks('totals');
  const names = [
    'kinetic',
    'thermal',
    'potential',
    ...components('spin', 3),
    ...components('total'),
  ];
  const [kinetic, thermal, potential, ...rest] = run.sumOverRanks(
    run.sums(names, shape.blockCount),
  );
  const spin = frame.dimension === 3 ? rest.slice(0, 3) : [0, 0, rest[0]];
  const energyUnit = frame.mass * frame.speed ** 2;
  return {
    ...userBudget(frame, rest.slice(3)),
    ...{ kinetic: energyUnit * kinetic, thermal: energyUnit * thermal },
    angularMomentum: padded(spin.map((each) => frame.mass * frame.speed * frame.length * each)),
    potential: energyUnit * potential,
    booked: userBudget(frame, withEnergy(ledger.booked, ledger.startPotential - potential)),
    fallbackEnergy: energyUnit * ledger.fallbackEnergy,
  };
}

/** Counts the work of potentials from now on. */
export function bookPotentialFromNow(run: Run): void {
  run.ledger.startPotential = totalsOf(run).potential / (run.frame.mass * run.frame.speed ** 2);
}
