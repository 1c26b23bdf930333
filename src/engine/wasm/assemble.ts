/** Compiles a program to the bytes of a WebAssembly module. */
import assembleModule from 'watr/compile';
import { compile } from '../compiler/compile.ts';
import type { CompiledPass } from '../compiler/compile.ts';
import { maximumPages } from '../memory.ts';
import type { Platform } from '../platform.ts';
import type { Program } from '../program.ts';
import { FunctionWriter } from './function.ts';

export interface Binary {
  bytes: Uint8Array<ArrayBuffer>;
  passes: Omit<CompiledPass, 'body'>[];
}

export async function assemble(program: Program, platform: Platform): Promise<Binary> {
  const passes = await compile(program, platform);
  const sharing = platform.threads > 1 ? ['shared'] : [];
  const bytes = assembleModule([
    'module',
    ['import', '"engine"', '"memory"', ['memory', '1', String(maximumPages), ...sharing]],
    ['import', '"engine"', '"host"', ['func', '$host', ['param', 'i32', 'i32', 'i32', 'i32']]],
    ...passes.map(({ name, body }) => new FunctionWriter(name, body, platform.checked).text),
  ]) as Uint8Array<ArrayBuffer>;
  return {
    bytes,
    passes: passes.map(({ name, callsHost, writes }) => ({ name, callsHost, writes })),
  };
}
