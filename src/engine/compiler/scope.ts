/** Variables, with a journal of assignments so that a branch or a loop can be tried and undone. */
import { Unsupported } from './operations.ts';

export interface Binding {
  name: string;
  value: unknown;
  /** Gives the value of a module's constant or import when it is first needed. */
  force?: () => unknown;
  /** Bindings are numbered as they are made. */
  serial: number;
}

export type Changes = Map<Binding, unknown>;

export class Journal {
  private made = 0;
  private readonly entries: [Binding, unknown][] = [];

  bind(name: string, value: unknown): Binding {
    return { name, value, serial: this.made++ };
  }

  assign(binding: Binding, value: unknown): void {
    this.entries.push([binding, binding.value]);
    binding.value = value;
  }

  /** Runs `action`, undoes what it did to variables older than it, and reports their last values. */
  attempt<T>(action: () => T): { result: T; changes: Changes } {
    const [start, firstLocal] = [this.entries.length, this.made];
    const result = action();
    const changes: Changes = new Map();
    for (const [binding, before] of this.entries.splice(start).reverse()) {
      if (binding.serial >= firstLocal) continue;
      if (!changes.has(binding)) changes.set(binding, binding.value);
      binding.value = before;
    }
    return { result, changes };
  }
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  readonly parent: Scope | undefined;
  readonly source: { file: string; text: string };

  constructor(parent: Scope | undefined, source = parent!.source) {
    this.parent = parent;
    this.source = source;
  }

  find(name: string): Binding {
    const binding = this.bindings.get(name) ?? this.parent?.find(name);
    if (!binding) throw new Unsupported(`\`${name}\` is not available in compiled code`);
    return binding;
  }

  get(name: string): unknown {
    const binding = this.find(name);
    if (binding.force) {
      binding.value = binding.force();
      binding.force = undefined;
    }
    return binding.value;
  }
}
