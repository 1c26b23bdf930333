/** Branches and loops whose conditions depend on the data. */
import type { Slot } from '../layout.ts';
import { condition } from './arithmetic.ts';
import type { Arithmetic, Scalar } from './arithmetic.ts';
import type { Builder } from './builder.ts';
import { isUniform, Operation } from './operations.ts';
import type { Assignment, Block, Kind, Statement } from './operations.ts';
import type { Binding, Changes, Journal } from './scope.ts';
import { mapScalars, scalarsOf, zip } from './values.ts';

/** In multiplications: a branch that costs more is skipped when no lane takes it. */
const costWorthSkipping = 40;
const costs: Record<string, number> = { div: 5, sqrt: 5, group: 8, epoch: 0 };

function costOf(block: Block, uniform: boolean): number {
  let cost = 0;
  for (const item of block.items) {
    if (!(item instanceof Operation)) return Infinity;
    // A uniform condition may be all that keeps an index in range.
    if (uniform && item.operator === 'group') return Infinity;
    cost += costs[item.operator] ?? 1;
  }
  return cost;
}

export interface Loop {
  test(): unknown;
  body(): void;
  /** Runs in all lanes, so that a counter stays one number for them all. */
  update?(): void;
  /** Variables that are sure to change, which saves finding that out. */
  counters?: readonly Binding[];
}

/** For each variable that a loop changes, the kind of each of its numbers that does. */
type Carried = Map<Binding, (Kind | undefined)[]>;

export class Control {
  /** The number of loops over lanes around the code being built. */
  laneLoops = 0;
  private readonly math: Arithmetic;
  private readonly builder: Builder;
  private readonly journal: Journal;

  constructor(math: Arithmetic, journal: Journal) {
    this.math = math;
    this.builder = math.builder;
    this.journal = journal;
  }

  branch(test: unknown, whenTrue: () => unknown, whenFalse: () => unknown): unknown {
    if (!(test instanceof Operation)) return test ? whenTrue() : whenFalse();
    const yes = this.side(condition(test), whenTrue);
    const no = this.side(this.math.not(test) as Operation, whenFalse);
    this.merge(test, yes.changes, no.changes);
    return zip(yes.result, no.result, (a, b) => this.math.select(test, a, b));
  }

  /** Runs `body` in the lanes that pass the test, which some are sure to. */
  within(test: Operation, body: () => void): void {
    const { changes } = this.journal.attempt(() => this.underMask(test, body));
    this.merge(test, changes, new Map());
  }

  /**
   * Which variables a loop carries from round to round, and in which kinds, shows only once its
   * body is built. So it is built again until the guess holds.
   */
  loop(loop: Loop): void {
    // The test moves to the end of the round. Engines hoist only out of code that every round runs.
    const first = loop.test() as Scalar;
    const goesOn = this.journal.bind('goes on', first);
    const carried: Carried = new Map();
    for (const counter of [goesOn, ...(loop.counters ?? [])]) {
      carried.set(
        counter,
        scalarsOf(counter.value).map((scalar) => this.math.common([scalar])),
      );
    }
    const stored = new Set<Slot>();
    for (;;) {
      const round = this.builder.nested(true, () => this.round(loop, goesOn, carried, stored));
      const stale = [...round.written].some((slot) => round.inherited.has(slot));
      for (const slot of round.written) stored.add(slot);
      if (stale || !round.result) continue;

      this.builder.emit(this.assignment(round.result.starts));
      this.builder.emit({ does: 'loop', condition: this.inAnyLane(first), body: round.block });
      this.builder.wrote(stored);
      for (const [binding, value] of round.result.variables) {
        this.journal.assign(binding, this.settle(value, round.block));
      }
      return;
    }
  }

  /** Builds one round of a loop, or widens `carried` and gives up. */
  private round(
    loop: Loop,
    goesOn: Binding,
    carried: Carried,
    stored: Set<Slot>,
  ): { starts: [Operation, Scalar][]; variables: Changes } | undefined {
    const { builder, journal } = this;
    builder.wrote(stored);
    const starts: [Operation, Scalar][] = [];
    const variables: Changes = new Map();
    for (const [binding, kinds] of carried) {
      let position = 0;
      const value = mapScalars(binding.value, (start) => {
        const kind = kinds[position++];
        if (!kind) return start;
        const variable = builder.fresh('variable', kind);
        starts.push([variable, start]);
        return variable;
      });
      variables.set(binding, value);
    }

    const { changes } = journal.attempt(() => {
      for (const [binding, value] of variables) journal.assign(binding, value);
      const test = goesOn.value as Operation;
      if (test.kind === 'mask') this.within(test, loop.body);
      else loop.body();
      loop.update?.();
      journal.assign(goesOn, loop.test());
    });

    const nexts: [Operation, Scalar][] = [];
    let holds = true;
    for (const [binding, value] of changes) {
      const kinds = carried.get(binding) ?? [];
      carried.set(binding, kinds);
      const before = scalarsOf(variables.get(binding) ?? binding.value, binding.value);
      scalarsOf(value, binding.value).forEach((next, k) => {
        if (Object.is(next, before[k])) return;
        const kind = this.math.common([before[k], next]);
        if (kind === kinds[k]) nexts.push([before[k] as Operation, next]);
        else holds = false;
        kinds[k] = kind;
      });
    }
    if (!holds) return undefined;
    const again = this.inAnyLane(changes.get(goesOn) as Scalar);
    builder.emit({ ...this.assignment(nexts), repeatIf: again });
    return { starts, variables };
  }

  any(test: Scalar): Operation {
    const masked = this.math.to('mask', this.math.masked(test));
    return this.builder.pure('any', 'flag', [masked]);
  }

  /** One side of a branch: inline if it is cheap, else behind a jump. */
  private side(test: Operation, body: () => unknown): { result: unknown; changes: Changes } {
    const { builder } = this;
    const uniform = isUniform(test.kind);
    const side = builder.nested(false, () =>
      this.journal.attempt(() => (uniform ? body() : this.underMask(test, body))),
    );
    // Whoever asks about `any` lane wants the jump.
    if (test.operator !== 'any' && costOf(side.block, uniform) <= costWorthSkipping) {
      builder.dissolve(side.block);
      return side.result;
    }

    const assignments: Assignment[] = [];
    const variables = new Map<Operation, Operation>();
    builder.emit({ does: 'if', condition: uniform ? test : this.any(test), body: side.block });
    const carryOut = (value: unknown): unknown =>
      mapScalars(value, (scalar) => {
        if (!(scalar instanceof Operation) || scalar.block !== side.block) return scalar;
        if (!variables.has(scalar)) {
          variables.set(scalar, builder.fresh('variable', scalar.kind));
          assignments.push({ variable: variables.get(scalar)!, value: scalar });
        }
        return variables.get(scalar);
      });
    const result = carryOut(side.result.result);
    const changes = new Map([...side.result.changes].map(([key, value]) => [key, carryOut(value)]));
    side.block.items.push({ does: 'assign', assignments });
    builder.wrote(side.written);
    return { result, changes };
  }

  private underMask<T>(test: Operation, body: () => T): T {
    const outer = this.builder.mask;
    this.builder.mask = this.math.masked(test) as Operation;
    const result = body();
    this.builder.mask = outer;
    return result;
  }

  private merge(test: Operation, yes: Changes, no: Changes): void {
    for (const binding of new Set([...yes.keys(), ...no.keys()])) {
      const [a, b] = [yes, no].map((side) =>
        side.has(binding) ? side.get(binding) : binding.value,
      );
      this.journal.assign(
        binding,
        zip(a, b, (x, y) => this.math.select(test, x, y)),
      );
    }
  }

  private inAnyLane(test: Scalar): Operation {
    const isMask = test instanceof Operation && condition(test).kind === 'mask';
    return isMask ? this.any(test) : this.math.to('flag', test);
  }

  private assignment(pairs: [Operation, Scalar][]): Statement & { does: 'assign' } {
    const assignments = pairs.map(([variable, value]) => ({
      variable,
      value: this.math.to(variable.kind, value),
    }));
    return { does: 'assign', assignments };
  }

  private settle(value: unknown, body: Block): unknown {
    return mapScalars(value, (scalar) =>
      scalar instanceof Operation && scalar.block === body
        ? this.builder.fresh('settled', scalar.kind, [scalar])
        : scalar,
    );
  }
}
