/** Writes one pass as a WebAssembly function of (block, thread). */
import { isUniform, Operation } from '../compiler/operations.ts';
import type { Block, Kind, Place, Statement } from '../compiler/operations.ts';
import { groupBytes, spareRows } from '../layout.ts';
import type { Part, Slot } from '../layout.ts';
import {
  accumulate,
  append,
  loadGroup,
  packingOf,
  rowAddress,
  spare,
  store,
  targets,
} from './accesses.ts';
import type { Writer } from './accesses.ts';
import { checkIndex } from './checks.ts';
import { arithmetic, constant, halvesOf, i32 } from './instructions.ts';
import type { Code } from './instructions.ts';
import { findLive } from './liveness.ts';
import type { Liveness } from './liveness.ts';

type Access = Extract<Statement, { does: 'store' | 'accumulate' }>;

const typeOf = (kind: Kind): 'i32' | undefined => (isUniform(kind) ? 'i32' : undefined);
const groupStart = (slot: Slot): number => slot.offset - (slot.offset % groupBytes);

/** A plain table of integers, which mostly holds indices, and those are wanted as scalars. */
const readsIndices = ({ operator, kind, slot }: Operation): boolean =>
  operator === 'load' && kind === 'ints' && slot!.part.stride === 4;

export class FunctionWriter implements Writer {
  private readonly checked: boolean;
  private readonly live: Liveness;
  private readonly locals: string[] = [];
  private readonly values = new Map<Operation, Code[]>();
  private readonly scalarLanes = new Map<Operation, Code[]>();
  private readonly loadsOf = new Map<Operation, Operation[]>();
  private readonly laneOnlyUses = new Map<Operation, number>();
  private written = new Map<string, Code[]>();
  private code: Code[] = [];
  readonly text: Code;

  constructor(name: string, body: Block, checked = false) {
    this.checked = checked;
    this.live = findLive(body);
    for (const operation of this.live.uses.keys()) {
      const [first, second] = operation.inputs;
      if (operation.operator === 'load') {
        this.loadsOf.set(first, [...(this.loadsOf.get(first) ?? []), operation]);
      } else if (operation.operator === 'group') {
        this.laneOnlyUses.set(second, (this.laneOnlyUses.get(second) ?? 0) + 1);
      }
    }
    const code = this.block(body);
    const signature = [
      ['export', `"${name}"`],
      ['param', 'i32', 'i32'],
    ];
    this.text = ['func', `$${name}`, ...signature, ['local', ...this.locals], ...code];
  }

  write(code: Code): void {
    this.code.push(code);
  }

  keep = (code: Code, type?: 'i32'): Code => {
    if (code[0] === 'local.get' || code[0] === 'i32.const') return code;
    const local = this.newLocal(type);
    this.write(['local.set', local[1], code]);
    return local;
  };

  held(operation: Operation): Code[] {
    const kept = this.value(operation).map((code) => this.keep(code, typeOf(operation.kind)));
    this.values.set(operation, kept);
    return kept;
  }

  lane(operation: Operation, lane: number): Code {
    const { operator, kind, inputs } = operation;
    if (kind === 'int') return this.held(operation)[0];
    if (operator === 'constant') return i32(operation.value);
    if (operator === 'ramp') return ['i32.add', this.lane(inputs[0], 0), i32(lane)];
    if (operator === 'convert' && inputs[0].kind === 'int') return this.lane(inputs[0], 0);
    if (operator === 'add' || operator === 'sub') {
      return [`i32.${operator}`, this.lane(inputs[0], lane), this.lane(inputs[1], lane)];
    }
    const known = this.scalarLanes.get(operation);
    return known?.[lane] ?? ['i32x4.extract_lane', String(lane), this.held(operation)[0]];
  }

  private newLocal(type?: 'i32'): Code {
    // The two parameters come first.
    return ['local.get', 1 + this.locals.push(type ?? 'v128')];
  }

  private value(operation: Operation): Code[] {
    if (operation.operator === 'variable' && !this.values.has(operation)) {
      const locals = halvesOf(operation.kind).map(() => this.newLocal(typeOf(operation.kind)));
      this.values.set(operation, locals);
    }
    return this.values.get(operation)!;
  }

  private block(block: Block): Code[] {
    const [outerCode, outerWritten] = [this.code, this.written];
    this.code = [];
    this.written = new Map(outerWritten);
    const items = block.items.filter(
      (item) => !(item instanceof Operation) || this.live.uses.has(item),
    );
    let sums: Access[] = [];
    for (const item of items) {
      if (!(item instanceof Operation) && item.does === 'accumulate') {
        sums.push(item);
        continue;
      }
      // Sums wait for others of their group, until something might read them.
      const mayRead = (sum: Access): boolean =>
        !(item instanceof Operation) || item.part === sum.place.slot.part;
      if (sums.some(mayRead)) {
        this.flush(sums);
        sums = [];
      }
      if (item instanceof Operation) this.operation(item);
      else this.statement(item);
    }
    this.flush(sums);
    const { code } = this;
    [this.code, this.written] = [outerCode, outerWritten];
    return code;
  }

  private operation(operation: Operation): void {
    const { operator, kind, inputs, value } = operation;
    const define = (halves: Code[]): void => void this.values.set(operation, halves);
    switch (operator) {
      case 'epoch':
      case 'variable':
      case 'load':
        return;
      case 'group':
        return this.group(operation);
      case 'parameter':
        return define([['local.get', 0]]);
      case 'settled':
        return define(this.value(inputs[0]));
      case 'constant': {
        const kept = this.keep(constant(kind, value), typeOf(kind));
        return define(halvesOf(kind).map(() => kept));
      }
      case 'base':
        return define([this.keep(['i32.load', i32(value)], 'i32')]);
      case 'threadBase': {
        const skip = ['i32.mul', ['local.get', 1], ['i32.load', i32(value + 4)]];
        return define([this.keep(['i32.add', ['i32.load', i32(value)], skip], 'i32')]);
      }
    }
    const keep = (code: Code): Code => this.keep(code, typeOf(inputs[0].kind));
    const operands = inputs.map((input) => this.value(input));
    define(arithmetic(operation, operands, keep));
    // Integers may be read again lane by lane, from any block.
    const usedOnce = this.live.uses.get(operation) === 1 && !this.live.escaping.has(operation);
    if (!usedOnce || kind === 'int' || kind === 'ints') this.held(operation);
  }

  private group(group: Operation): void {
    const loads = this.loadsOf.get(group)!;
    const [first] = loads;
    const [base, index] = group.inputs;
    // Every lane loads, masked or not.
    this.check(group.part!, index, spareRows);
    if (readsIndices(first) && this.laneOnlyUses.has(first)) {
      const lanes = [0, 1, 2, 3].map((lane) => {
        const address = rowAddress(this.held(base)[0], this.lane(index, lane), group.part!);
        return this.keep(['i32.load', address], 'i32');
      });
      this.scalarLanes.set(first, lanes);
      if (this.laneOnlyUses.get(first) === this.live.uses.get(first)) return;
    }
    const slots = loads.map((load) => load.slot!);
    loadGroup(this, group, slots).forEach((halves, k) => {
      this.values.set(loads[k], halves);
      this.held(loads[k]);
    });
  }

  /** Code that several statements of a block need is written once. */
  private shared(key: string, write: () => Code[]): Code[] {
    if (!this.written.has(key)) this.written.set(key, write());
    return this.written.get(key)!;
  }

  private check(part: Part, index: Operation, margin: number, mask?: Operation): void {
    if (!this.checked) return;
    this.shared(`check ${part.table} ${index.id} ${margin} ${mask?.id}`, () => {
      for (const lane of index.kind === 'int' ? [0] : [0, 1, 2, 3]) {
        const isUsed = mask && ['i32x4.extract_lane', String(lane), this.held(mask)[0]];
        this.write(checkIndex(part, this.keep(this.lane(index, lane), 'i32'), margin, isUsed));
      }
      return [];
    });
  }

  private targetsOf(place: Place, mask?: Operation): Code[] {
    const key = `${place.base.id} ${place.index.id} ${mask?.id}`;
    return this.shared(key, () => targets(this, place, mask));
  }

  private flush(sums: Access[]): void {
    const batches: { to: Code[]; start: number; terms: Map<Slot, Code[]> }[] = [];
    for (const { place, value, mask } of sums) {
      this.check(place.slot.part, place.index, 0, mask);
      const [to, start] = [this.targetsOf(place, mask), groupStart(place.slot)];
      let batch = batches.findLast((each) => each.to === to && each.start === start);
      if (!batch || batch.terms.has(place.slot)) {
        batches.push((batch = { to, start, terms: new Map() }));
      }
      batch.terms.set(place.slot, this.held(value));
    }
    for (const { terms, to } of batches) accumulate(this, terms, to);
  }

  private statement(statement: Statement): void {
    switch (statement.does) {
      case 'assign': {
        // All values go on the stack first: one variable's new value may be another's old one.
        const live = statement.assignments.filter(({ variable }) => this.live.uses.has(variable));
        if (statement.repeatIf) this.code.push(...this.value(statement.repeatIf));
        for (const { value } of live) this.code.push(...this.value(value));
        const locals = live.flatMap(({ variable }) => this.value(variable));
        locals.reverse().forEach((local) => this.write(['local.set', local[1]]));
        return statement.repeatIf && this.write(['br_if', 0]);
      }
      case 'if':
      case 'loop': {
        const [condition] = this.value(statement.condition);
        const body = this.block(statement.body);
        const then = statement.does === 'loop' ? [['loop', ...body]] : body;
        return this.write(['if', condition, ['then', ...then]]);
      }
      case 'store': {
        const { place, value, mask } = statement;
        this.check(place.slot.part, place.index, 0, mask);
        return store(this, place, this.held(value), mask, () => this.targetsOf(place, mask));
      }
      case 'append': {
        const { place, value, mask } = statement;
        // A list may be full, as long as nothing is kept; the spare rows take what is not.
        this.check(place.slot.part, place.index, 1);
        const packing = this.shared(`packing ${mask.id}`, () => packingOf(this, mask));
        return append(this, place, this.held(value), packing);
      }
      case 'atomic': {
        const { method, place, value, result } = statement;
        this.check(place.slot.part, place.index, 0);
        const address = rowAddress(
          this.held(place.base)[0],
          this.lane(place.index, 0),
          place.slot.part,
        );
        const name = `i32.atomic.${method === 'add' ? 'rmw.add' : method}`;
        const code = [name, address, ...(value ? this.value(value) : [])];
        return this.write(
          method === 'store' ? code : ['local.set', this.value(result)[0][1], code],
        );
      }
      case 'callHost': {
        const { callee, inputs, results, mask } = statement;
        const vectors = inputs.flatMap((input) => this.value(input));
        vectors.forEach((each, k) => this.write(['v128.store', `offset=${16 * k}`, spare, each]));
        const lanes = ['i32x4.bitmask', this.value(mask)[0]];
        this.write(['call', '$host', i32(callee), spare, i32(inputs.length), lanes]);
        return results
          .flatMap((result) => this.value(result))
          .forEach((local, k) =>
            this.write(['local.set', local[1], ['v128.load', `offset=${16 * k}`, spare]]),
          );
      }
    }
  }
}
