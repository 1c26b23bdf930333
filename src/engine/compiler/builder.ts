/** Collects the operations of a pass: each once, and outside every loop that it can be. */
import type { Part, Slot } from '../layout.ts';
import { Block, Operation } from './operations.ts';
import type { Kind, Operator, Statement } from './operations.ts';

/** The slots that a block wrote, and those whose earlier contents it read. */
export interface Traffic {
  written: Set<Slot>;
  inherited: Set<Slot>;
}

export class Builder {
  private root = new Block();
  private block = this.root;
  /** The lanes now at work; all of them if undefined. */
  mask: Operation | undefined;
  private firstEpoch = this.fresh('epoch', 'int');
  private epochs = new Map<Slot, Operation>();
  private readonly traffic = new Map<Block, Traffic>();

  /** Begins anew, and gives the block that the pass will fill. */
  startPass(): Block {
    this.block = this.root = new Block();
    this.firstEpoch = this.fresh('epoch', 'int');
    this.epochs = new Map();
    return this.root;
  }

  /** An operation that depends on its inputs alone. */
  pure(operator: Operator, kind: Kind, inputs: readonly Operation[], value = 0): Operation {
    let key = `${operator} ${kind} ${Object.is(value, -0) ? '-0' : value}`;
    for (const input of inputs) key += ` ${input.id}`;
    for (let block: Block | undefined = this.block; block; block = block.parent) {
      const known = block.known.get(key);
      if (known) return known;
    }
    let home = inputs.length === 0 ? this.root : this.block;
    while (home.isLoop && inputs.every((input) => input.block !== home)) home = home.parent!;
    const operation = new Operation(operator, kind, inputs, value, home);
    home.items.push(operation);
    home.known.set(key, operation);
    return operation;
  }

  /** An operation tied to this point of the pass. */
  fresh(operator: Operator, kind: Kind, inputs: readonly Operation[] = []): Operation {
    const operation = new Operation(operator, kind, inputs, 0, this.block);
    this.block.items.push(operation);
    return operation;
  }

  emit(statement: Statement): void {
    this.block.items.push(statement);
  }

  base(part: Part, perThread: boolean): Operation {
    return this.pure(perThread ? 'threadBase' : 'base', 'int', [], part.entry);
  }

  /** Notes a read of the slot, and gives what stands for its present contents. */
  read(slot: Slot): Operation {
    const epoch = this.epochs.get(slot) ?? this.firstEpoch;
    for (let block = this.block; block.depth > epoch.block.depth; block = block.parent!) {
      this.traffic.get(block)!.inherited.add(slot);
    }
    return epoch;
  }

  /** Notes that the slots have changed, so that no earlier load of them is used again. */
  wrote(slots: Iterable<Slot>): void {
    const epoch = this.fresh('epoch', 'int');
    for (const slot of slots) {
      this.epochs.set(slot, epoch);
      this.traffic.get(this.block)?.written.add(slot);
    }
  }

  /** Builds a block inside the present one. The caller emits it, dissolves it or drops it. */
  nested<T>(isLoop: boolean, build: () => T): { block: Block; result: T } & Traffic {
    const [outer, epochs] = [this.block, this.epochs];
    const block = new Block(outer, isLoop);
    const traffic: Traffic = { written: new Set(), inherited: new Set() };
    this.traffic.set(block, traffic);
    this.block = block;
    this.epochs = new Map(epochs);
    const result = build();
    this.block = outer;
    this.epochs = epochs;
    return { block, result, ...traffic };
  }

  /** Makes the contents of a nested block part of the present one. */
  dissolve(block: Block): void {
    for (const item of block.items) {
      if (item instanceof Operation) item.block = this.block;
      this.block.items.push(item);
    }
    for (const [key, operation] of block.known) this.block.known.set(key, operation);
  }
}
