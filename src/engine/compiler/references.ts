/** Tables and rows as compiled code sees them: reading and writing them makes loads and stores. */
import { flatten, groupBytes, nest } from '../layout.ts';
import type { PlacedField, Slot, Table } from '../layout.ts';
import { is } from './arithmetic.ts';
import type { Arithmetic, Scalar } from './arithmetic.ts';
import { isInteger, Operation, Unsupported } from './operations.ts';
import type { Kind, Place } from './operations.ts';
import { Reference } from './values.ts';

/** A uniform index gives a uniform integer; a float is then the same in every lane. */
export function kindAt({ slot, index }: Place): Kind {
  if (slot.type === 'int') return index.kind;
  return slot.type === 'single' ? 'single' : 'double';
}

export class TableReference extends Reference {
  readonly math: Arithmetic;
  private readonly table: Table;
  private readonly fields: Record<string, PlacedField>;

  constructor(math: Arithmetic, table: Table, fields: Record<string, PlacedField>) {
    super();
    this.math = math;
    this.table = table;
    this.fields = fields;
  }

  get(key: unknown): unknown {
    const row = new RowReference(this, this.indexOf(key));
    return this.table.plain ? row.get('value') : row;
  }

  set(key: unknown, value: unknown): void {
    if (!this.table.plain) throw new Unsupported('assign the fields of a row, not the row');
    new RowReference(this, this.indexOf(key)).set('value', value);
  }

  members(): never {
    throw new Unsupported('a table cannot be spread');
  }

  /** Where an entry of a plain table lies. */
  element(key: unknown): Place {
    return this.place(this.field('value').slots[0], this.indexOf(key));
  }

  /** Passes see the fields `a.b` and `a.c` as the members of a record `a` in the row. */
  membersOf(prefix: string): string[] {
    const names = Object.keys(this.fields).filter((name) => name.startsWith(prefix));
    return [...new Set(names.map((name) => name.slice(prefix.length).split('.')[0]))];
  }

  hasRecord(name: string): boolean {
    return !this.fields[name] && this.membersOf(`${name}.`).length > 0;
  }

  field(name: unknown): PlacedField {
    const field = this.fields[name as string];
    if (!field) throw new Unsupported(`this table has no field \`${String(name)}\``);
    return field;
  }

  place(slot: Slot, key: Scalar): Place {
    const index = this.math.to(this.math.common([key]), key);
    return { slot, index, base: this.math.builder.base(slot.part, this.table.perThread ?? false) };
  }

  /** A known index stays a number, so that its row can be kept from pass to pass. */
  private indexOf(key: unknown): Scalar {
    if (isInteger(this.math.common([key as Scalar]))) return key as Scalar;
    throw new Unsupported('an index must be an integer; cut it with `| 0`');
  }
}

class RowReference extends Reference {
  private readonly table: TableReference;
  private readonly index: Scalar;
  private readonly prefix: string;

  constructor(table: TableReference, index: Scalar, prefix = '') {
    super();
    this.table = table;
    this.index = index;
    this.prefix = prefix;
  }

  get(key: unknown): unknown {
    const name = this.prefix + key;
    if (this.table.hasRecord(name)) return new RowReference(this.table, this.index, `${name}.`);
    const field = this.table.field(name);
    const components = field.slots.map((slot) => this.load(this.table.place(slot, this.index)));
    return nest(field, components);
  }

  members(): Record<string, unknown> {
    return Object.fromEntries(this.table.membersOf(this.prefix).map((key) => [key, this.get(key)]));
  }

  set(key: unknown, value: unknown): void {
    const name = this.prefix + key;
    if (this.table.hasRecord(name)) {
      const members = value instanceof Reference ? value.members() : (value as object);
      for (const member of this.table.membersOf(`${name}.`)) {
        this.set(`${key}.${member}`, members[member as keyof object]);
      }
      return;
    }
    const field = this.table.field(name);
    if (field.slots.length === 0) return;
    const components = flatten(field, value as Scalar);
    if (components?.length !== field.slots.length) {
      throw new Unsupported(`the value does not have the shape of \`${String(name)}\``);
    }
    field.slots.forEach((slot, k) => this.store(this.table.place(slot, this.index), components[k]));
  }

  private load(place: Place): Operation {
    const { builder } = this.table.math;
    const { slot, base, index } = place;
    const start = slot.offset - (slot.offset % groupBytes);
    const group = builder.pure('group', index.kind, [base, index, builder.read(slot)], start);
    group.part = slot.part;
    const load = builder.pure('load', kindAt(place), [group], slot.offset);
    load.slot = slot;
    return load;
  }

  private store(place: Place, scalar: Scalar): void {
    const { math } = this.table;
    const { builder } = math;
    const { mask } = builder;
    const value = math.to(kindAt(place), scalar);
    if (place.slot.type === 'lanes') {
      const kept = mask ? math.select(mask, value, this.load(place)) : value;
      builder.emit({ does: 'store', place, value: math.to('double', kept) });
    } else if (place.index.kind === 'int') {
      if (mask) throw new Unsupported('lanes that may disagree cannot store in one place');
      builder.emit({ does: 'store', place, value });
    } else {
      const term = this.termAdded(place, value);
      builder.emit({ does: term ? 'accumulate' : 'store', place, value: term ?? value, mask });
    }
    builder.wrote([place.slot]);
  }

  /** The x of `row.field += x`, which must add up even if lanes share a row. */
  private termAdded(place: Place, value: Operation): Operation | undefined {
    const adds = is(value, 'add');
    if ((!adds && !is(value, 'sub')) || place.slot.type === 'int') return undefined;
    if (!value.inputs.some((input) => input.slot === place.slot)) return undefined;
    const [a, b] = value.inputs;
    const present = this.load(place);
    if (a === present) return adds ? b : (this.table.math.negate(b) as Operation);
    return adds && b === present ? a : undefined;
  }
}
