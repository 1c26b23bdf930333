/** From a program's source to the operations of each of its passes. */
import { layOut } from '../layout.ts';
import type { Platform } from '../platform.ts';
import type { Program } from '../program.ts';
import type { Arithmetic, Scalar } from './arithmetic.ts';
import { Evaluator } from './evaluator.ts';
import { moduleReader } from './modules.ts';
import type { Block } from './operations.ts';
import { TableReference } from './references.ts';
import type { Callable } from './values.ts';

export interface CompiledPass {
  name: string;
  body: Block;
  callsHost: boolean;
  /** The parts that it may change, by their `entry`. */
  writes: number[];
}

const entriesWrittenIn = ({ items }: Block): number[] =>
  items.flatMap((item) => {
    if ('body' in item) return entriesWrittenIn(item.body);
    return 'place' in item ? [item.place.slot.part.entry] : [];
  });

function hostCall(math: Arithmetic, callee: number, values: Scalar[], count: number): Scalar[] {
  const { builder } = math;
  const inputs = values.map((value) => math.to('double', value));
  const mask = math.to('mask', math.masked(true));
  const results = Array.from({ length: count }, () => builder.fresh('variable', 'double'));
  builder.emit({ does: 'callHost', callee, inputs, results, mask });
  return results;
}

export async function compile(program: Program, platform: Platform): Promise<CompiledPass[]> {
  const read = await moduleReader(platform, program.module);
  const { fields } = layOut(program.tables);
  const { math, modules } = new Evaluator(
    read,
    program.precision === 'mixed' ? 'single' : 'double',
  );

  let callsHost: boolean;
  const tables = Object.entries(program.tables).map(([name, table]) => [
    name,
    new TableReference(math, table, fields[name]),
  ]);
  const host = (program.host ?? []).map(({ results }, callee) => (...values: Scalar[]) => {
    callsHost = true;
    return hostCall(math, callee, values, results);
  });
  const makePasses = modules.exported(program.module, 'passes') as Callable;
  const passes = makePasses(program.config, Object.fromEntries(tables), host);

  return Object.entries(passes as Record<string, Callable>).map(([name, pass]) => {
    callsHost = false;
    const body = math.builder.startPass();
    pass(math.builder.pure('parameter', 'int', []));
    return { name, body, callsHost, writes: [...new Set(entriesWrittenIn(body))] };
  });
}
