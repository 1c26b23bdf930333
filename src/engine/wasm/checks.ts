/** The WebAssembly of checked mode. An overrun would else land in the next table, unnoticed. */
import { addresses } from '../layout.ts';
import type { Part } from '../layout.ts';
import { i32 } from './instructions.ts';
import type { Code } from './instructions.ts';

/** Stops the pass unless 0 ≤ index < rows + margin. `isUsed` excuses a lane that is masked. */
export function checkIndex({ entry }: Part, index: Code, margin: number, isUsed?: Code): Code {
  const outside = ['i32.ge_u', index, ['i32.add', ['i32.load', i32(entry + 8)], i32(margin)]];
  return [
    'if',
    isUsed ? ['i32.and', isUsed, outside] : outside,
    [
      'then',
      ['i32.store', i32(addresses.fault + 4), index],
      ['i32.store', i32(addresses.fault), i32(entry)],
      ['unreachable'],
    ],
  ];
}
