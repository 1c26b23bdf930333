/** From the particle table to the user's particles. */
import type { Particles } from '../../core/state.ts';
import { padded, vector, type Vector } from '../../physics/vector.ts';
import { userPosition } from '../base/frame.ts';
import { rowsOfBlock } from '../base/loops.ts';
import type { Context, Module, Output, Run } from '../base/module.ts';
import { isCounted, roles } from '../base/particle.ts';
import { ranksOfValues, redistribution } from '../../engine/redistribution.ts';
import { mapValues, scalarField, vectorField, type Field } from '../fields/field.ts';
import { shapeOf } from '../fields/layout.ts';
import type { Quantities, Tensor } from '../fields/quantities.ts';
import { basePowersOf, unitOf } from '../fields/units.ts';
import { presentOf } from '../time/predict.ts';

/** The first two are taken out of the frame on the host. */
const commonOutputs: Record<string, Output> = {
  position: { ...vectorField(), value: (_, now) => now.state.position },
  velocity: { ...vectorField(), value: (_, now) => now.state.velocity },
  mass: { ...scalarField({ powers: { mass: 1 } }), value: (_, now) => now.state.mass },
  supportRadius: { ...scalarField({ powers: { length: 1 } }), value: (i) => i.support },
};
const members = [...Object.keys(commonOutputs), 'internalEnergy', 'density', 'pressure'];

/** Vectors and tensors are written with three components in every dimension. */
function inThreeDimensions({ kind }: Field, value: Tensor): Tensor {
  if (kind === 'tensor') return vector(3, (k) => padded((value as Vector[])[k] ?? []));
  return kind === 'vector' ? padded(value as Vector) : value;
}

function outputsOf(modules: Module[]): Record<string, Output> {
  const datasets = modules
    .flatMap(({ variables = {} }) => Object.entries(variables))
    .filter(([, { dataset }]) => dataset)
    .map(([name, field]): [string, Output] => [
      field.dataset!,
      { ...field, value: (_, now) => now.state[name]! },
    ]);
  return Object.assign(
    {},
    commonOutputs,
    ...modules.map(({ outputs }) => outputs),
    Object.fromEntries(datasets),
  );
}

/** A pass writes one block at a time into a table of its own, which the host reads. */
export function snapshotModule(modules: Module[]): Module {
  const outputs = outputsOf(modules);
  const fields = mapValues(outputs, ({ kind, components }): Field => ({
    kind,
    type: 'double',
    components: kind === 'list' ? components : 3,
  }));
  function report(context: Context, block: number): void {
    const { store, control } = context as Context & { store: { reported: Quantities[] } };
    for (const row of rowsOfBlock(context, block)) {
      const [i, out] = [store.particles[row], store.reported[row - block * control.blockSize]];
      const now = presentOf(context, i);
      for (const [name, output] of Object.entries(outputs)) {
        out[name] = inThreeDimensions(output, output.value(i, now));
      }
    }
  }
  return {
    tables: { reported: { fields, rows: ({ blockSize }) => blockSize } },
    passes: (context) => ({ report: (block) => report(context, block) }),
  };
}

/** Each row's index in this rank's output, or −1; and the orders of those that have one, sorted. */
function outputIndices(run: Run): { indices: Int32Array; count: number; orders?: Int32Array } {
  const { role, order } = run.particles;
  const indices = new Int32Array(run.count);
  let count = 0;
  for (let row = 0; row < indices.length; row++) {
    indices[row] = isCounted(role.at(row)) ? order.at(row) : -1;
    if (indices[row] >= 0) count += 1;
  }
  if (count === run.state.census.nextOrder && !run.model.hasHalos) return { indices, count };
  const orders = indices.filter((index) => index >= 0);
  const ranks = ranksOfValues(orders);
  let next = 0;
  return {
    indices: indices.map((index) => (index < 0 ? index : ranks[next++])),
    count,
    orders: orders.sort(),
  };
}

/** The outputs in the user's units and frame. */
function readOutputs(run: Run, indices: Int32Array, count: number): Record<string, Float64Array> {
  const { frame, memory, model, shape } = run;
  const outputs = outputsOf(run.modules);
  const datasets = mapValues(
    outputs,
    (_, name) => new Float64Array(count * memory.columns('reported', name).length),
  );
  for (let block = 0; block < shape.blockCount; block++) {
    run.engine.run('report', block + 1, block);
    const mine = indices.subarray(block * shape.blockSize, (block + 1) * shape.blockSize);
    for (const [name, values] of Object.entries(datasets)) {
      const unit = unitOf(outputs[name], frame);
      memory.columns('reported', name).forEach(({ data, stride }, component, { length }) => {
        for (let k = 0; k < mine.length; k++) {
          if (mine[k] >= 0) values[length * mine[k] + component] = unit * data[k * stride];
        }
      });
    }
  }
  const { position, velocity } = datasets;
  const positionOn = userPosition(frame, model.boundaries, run.time);
  frame.velocity.forEach((v, axis) => {
    for (let k = axis; k < 3 * count; k += 3) {
      position[k] = positionOn(axis, position[k]);
      velocity[k] = frame.speed * (velocity[k] + v);
    }
  });
  return datasets;
}

/** On several ranks, each gets a consecutive share of all the particles. */
export function snapshotOf(run: Run, withHeld: boolean): Particles {
  const { dimension, box } = run.frame;
  const { indices, orders, count } = outputIndices(run);
  const [ids, held] = [new Int32Array(2 * count), new Int32Array(count)];
  const { id, role } = run.particles;
  indices.forEach((k, row) => {
    if (k < 0) return;
    ids[2 * k] = id[0].at(row);
    ids[2 * k + 1] = id[1].at(row);
    held[k] = Number(role.at(row) === roles.held);
  });
  const share = run.model.hasHalos
    ? redistribution(run.ranks, orders!, run.state.census.nextOrder)
    : { count, move: (words: Int32Array) => words };
  const particles = {
    ...{ kind: 'particles', dimension, box, time: run.time, gamma: run.settings.gamma },
    count: share.count,
    id: new BigUint64Array(share.move(ids, 2).buffer),
    ...(withHeld && { held: Uint8Array.from(share.move(held, 1)) }),
  } as Particles;

  const outputs = outputsOf(run.modules);
  for (const [name, own] of Object.entries(readOutputs(run, indices, count))) {
    const words = 2 * run.memory.columns('reported', name).length;
    const values = new Float64Array(share.move(new Int32Array(own.buffer), words).buffer);
    const output = outputs[name];
    const extra = { values, shape: shapeOf(output, 3), powers: basePowersOf(output, dimension) };
    if (output.put) output.put(particles, values);
    else if (members.includes(name)) Object.assign(particles, { [name]: values });
    else particles.extras = { ...particles.extras, [name]: extra };
  }
  return particles;
}
