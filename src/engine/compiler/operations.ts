/** What the compiler makes of a pass: lane-wise operations in nested blocks, for any back end. */
import type { Part, Slot } from '../layout.ts';

/** `int` and `flag` are one value for all lanes; the others have a value in each lane. */
export type Kind = 'int' | 'flag' | 'ints' | 'mask' | 'single' | 'double';

export type Operator =
  // Leaves. A `variable` is set by statements; `settled` is its value once they are over.
  | 'constant'
  | 'parameter'
  | 'variable'
  | 'settled'
  // Lane by lane.
  | 'convert'
  | 'select'
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'neg'
  | 'abs'
  | 'sqrt'
  | 'floor'
  | 'ceil'
  | 'trunc'
  | 'min'
  | 'max'
  | 'eq'
  | 'ne'
  | 'lt'
  | 'le'
  | 'and'
  | 'or'
  | 'xor'
  | 'not'
  | 'shl'
  | 'shr'
  | 'binaryExponent'
  | 'powerOfTwo'
  // Across lanes. `ramp` is n, n + 1, …; `count` the number of lanes set in a mask.
  | 'ramp'
  | 'any'
  | 'count'
  | 'total'
  | 'least'
  | 'greatest'
  // Memory. An `epoch` stands for its contents between two stores. A `group` is a few adjacent
  // slots of the rows at an index, and a `load` is one slot of a group.
  | 'epoch'
  | 'base'
  | 'threadBase'
  | 'group'
  | 'load';

/** Raised without a place; the evaluator adds the file and line. */
export class Unsupported extends Error {}

export const indexFromData = 'only a table takes an index from the data';

/** A value that is known only at run time. */
export class Operation {
  private static made = 0;
  readonly id = Operation.made++;
  readonly operator: Operator;
  readonly kind: Kind;
  readonly inputs: readonly Operation[];
  /** A constant's value, a part's directory entry, a group's offset. */
  readonly value: number;
  block: Block;
  part?: Part;
  slot?: Slot;
  /** Of a list's new length: the mask whose other lanes it already leaves out. */
  heededMask?: Operation;

  constructor(
    operator: Operator,
    kind: Kind,
    inputs: readonly Operation[],
    value: number,
    block: Block,
  ) {
    this.operator = operator;
    this.kind = kind;
    this.inputs = inputs;
    this.value = value;
    this.block = block;
  }

  [Symbol.toPrimitive](): never {
    throw new Unsupported('this built-in cannot take a value that depends on the data');
  }
}

export interface Place {
  slot: Slot;
  base: Operation;
  index: Operation;
}

export interface Assignment {
  variable: Operation;
  value: Operation;
}

export type Statement =
  // A loop is entered on its condition, and its body ends with an assignment that may repeat it.
  | { does: 'assign'; assignments: Assignment[]; repeatIf?: Operation }
  | { does: 'if' | 'loop'; condition: Operation; body: Block }
  // Lanes outside the mask do nothing. `accumulate` adds lane after lane, so indices may repeat.
  | { does: 'store' | 'accumulate'; place: Place; value: Operation; mask?: Operation }
  | { does: 'append'; place: Place; value: Operation; mask: Operation }
  | { does: 'atomic'; method: string; place: Place; value?: Operation; result: Operation }
  | {
      does: 'callHost';
      callee: number;
      inputs: Operation[];
      results: Operation[];
      mask: Operation;
    };

export class Block {
  readonly items: (Operation | Statement)[] = [];
  /** Operations by what they compute, so that each is made once. */
  readonly known = new Map<string, Operation>();
  readonly parent: Block | undefined;
  readonly isLoop: boolean;
  readonly depth: number;

  constructor(parent?: Block, isLoop = false) {
    this.parent = parent;
    this.isLoop = isLoop;
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

export const isUniform = (kind: Kind): boolean => kind === 'int' || kind === 'flag';
export const isBoolean = (kind: Kind): boolean => kind === 'flag' || kind === 'mask';
export const isInteger = (kind: Kind): boolean => kind === 'int' || kind === 'ints';
