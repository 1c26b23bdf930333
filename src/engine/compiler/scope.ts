/** Variables, with a journal of assignments so that a branch or a loop can be tried and undone. */
import { Unsupported } from './operations.ts';
import { entangled, mapScalars } from './values.ts';

export interface Binding {
  name: string;
  value: unknown;
  /** Gives the value of a module's constant or import when it is first needed. */
  force?: () => unknown;
  /** Bindings are numbered as they are made. */
  serial: number;
  /** Whether it is an element of an array or a field of a record. */
  isMember?: boolean;
}

/** An array or a record that compiled code has made, and so may change. */
interface Local {
  serial: number;
  members: Map<string, Binding>;
}

export type Changes = Map<Binding, unknown>;

export class Journal {
  private made = 0;
  /** The first serial of the innermost attempt. */
  private firstLocal = 0;
  private readonly entries: [Binding, unknown][] = [];
  private readonly locals = new WeakMap<object, Local>();

  bind(name: string, value: unknown): Binding {
    return { name, value, serial: this.made++ };
  }

  assign(binding: Binding, value: unknown): void {
    this.entries.push([binding, binding.value]);
    binding.value = value;
  }

  /** Notes an array or a record as newly made. */
  adopt<T extends object>(object: T): T {
    this.locals.set(object, { serial: this.made++, members: new Map() });
    return object;
  }

  /** A member as a variable, so that branches and loops follow it like any other. */
  member(object: Record<string, unknown>, name: string): Binding {
    if (!(name in object)) this.requireResizable(object);
    const { serial, members } = this.localOf(object);
    const binding = members.get(name) ?? {
      ...{ name, serial, isMember: true },
      get value() {
        return object[name];
      },
      set value(value) {
        object[name] = value;
      },
    };
    members.set(name, binding);
    return binding;
  }

  /** A change of shape cannot be undone, so the data must have no say in it. */
  requireResizable(object: object): void {
    if (this.localOf(object).serial >= this.firstLocal) return;
    throw new Unsupported('the shape of an array or a record cannot depend on the data');
  }

  /** Runs `action`, undoes what it did to variables older than it, and reports their last values. */
  attempt<T>(action: () => T): { result: T; changes: Changes } {
    const [start, outer] = [this.entries.length, this.firstLocal];
    this.firstLocal = this.made;
    const outcome = action();
    const entries = this.entries.splice(start).filter(([{ serial }]) => serial < this.firstLocal);
    this.firstLocal = outer;
    // Undoing a member would also change the values that hold its array or record.
    const copies = entries.some(([{ isMember }]) => isMember);
    const kept = (value: unknown): unknown => (copies ? mapScalars(value, (x) => x) : value);
    const result = kept(outcome) as T;
    entries.reverse();
    const changes: Changes = new Map(entries.map(([binding]) => [binding, kept(binding.value)]));
    for (const [binding, before] of entries) binding.value = before;
    return { result, changes };
  }

  private localOf(object: object): Local {
    const local = this.locals.get(object);
    if (local && !entangled.has(object)) return local;
    throw new Unsupported(
      'this array or record comes from a table, the parameters or a branch on the data, and ' +
        'cannot be changed in place; change a copy',
    );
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
