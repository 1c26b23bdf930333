/** Runs statements: unrolls the loops and takes the branches that are known, builds the others. */
import type * as Syntax from 'acorn';
import type { Loop } from './control.ts';
import type { Evaluator } from './evaluator.ts';
import { Operation, Unsupported } from './operations.ts';
import { Scope } from './scope.ts';
import { Sequence } from './values.ts';

/** The rest of a function, which gives its result. */
type Rest = () => unknown;

const nothing: Rest = () => undefined;
const mostUnrolledRounds = 32;
const typesOnly = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'EmptyStatement']);

const jumps = ['ReturnStatement', 'BreakStatement', 'ContinueStatement'];

/** Whether a statement may end in one of these jumps. Loops inside it catch their own. */
function mayJump(node: Syntax.AnyNode | null | undefined, kinds = jumps): boolean {
  if (node?.type === 'BlockStatement') return node.body.some((each) => mayJump(each, kinds));
  if (node?.type !== 'IfStatement') return kinds.includes(node?.type ?? '');
  return mayJump(node.consequent, kinds) || mayJump(node.alternate, kinds);
}

/** The body of a loop, and in which lanes a `break` has left it. */
interface Body {
  /** `declare` adds the variables of this round. */
  run(declare?: (scope: Scope) => void): void;
  isLeft(): unknown;
}

export class Statements {
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  /**
   * Runs a statement and then, unless it jumped, `rest`. So a `return`, `break` or `continue` in one
   * side of a branch puts all that follows into the other side.
   */
  run(node: Syntax.AnyNode, scope: Scope, rest?: Rest): unknown {
    const { evaluator } = this;
    const value = (child: Syntax.AnyNode): unknown =>
      evaluator.at(child, scope, () => evaluator.expressions.evaluate(child, scope));
    return evaluator.at(node, scope, () => {
      switch (node.type) {
        case 'ReturnStatement':
          return node.argument ? value(node.argument) : undefined;
        case 'BreakStatement':
          return evaluator.journal.assign(scope.find('break'), true);
        case 'ContinueStatement':
          return undefined;
        case 'BlockStatement':
          return this.block(node.body, new Scope(scope), rest);
        case 'IfStatement':
          return evaluator.control.branch(
            value(node.test),
            () => this.run(node.consequent, scope, rest),
            () => (node.alternate ? this.run(node.alternate, scope, rest) : rest?.()),
          );
        default:
          this.simple(node, scope, value);
          return rest?.();
      }
    });
  }

  functionBody(body: Syntax.BlockStatement, scope: Scope): unknown {
    return this.block(body.body, scope, nothing);
  }

  iterate(items: unknown, body: (item: unknown) => unknown): void {
    if (items instanceof Sequence) items.each(body);
    else if (Array.isArray(items)) items.forEach((item) => body(item));
    else throw new Unsupported('`for … of` takes an array or a generator');
  }

  private block(nodes: Syntax.Statement[], scope: Scope, rest?: Rest): unknown {
    for (const node of nodes) {
      if (node.type !== 'FunctionDeclaration') continue;
      this.evaluator.patterns.declare(node.id, this.evaluator.closure(node, scope), scope);
    }
    const from = (start: number): unknown => {
      for (let k = start; k < nodes.length; k++) {
        if (rest && mayJump(nodes[k])) return this.run(nodes[k], scope, () => from(k + 1));
        this.run(nodes[k], scope);
      }
      return rest?.();
    };
    return from(0);
  }

  /** A statement that never jumps. */
  private simple(
    node: Syntax.AnyNode,
    scope: Scope,
    value: (child: Syntax.AnyNode) => unknown,
  ): unknown {
    const { patterns, journal, control } = this.evaluator;
    switch (node.type) {
      case 'ExpressionStatement':
        return value(node.expression);
      case 'VariableDeclaration':
        return node.declarations.forEach(({ id, init }) =>
          patterns.declare(id, init ? value(init) : undefined, scope),
        );
      case 'ForOfStatement':
        return this.forOf(node, value(node.right), scope);
      case 'ForStatement':
        return this.countingLoop(node, new Scope(scope));
      case 'WhileStatement': {
        const { run, isLeft } = this.bodyOf(node, scope);
        return this.loop({ test: () => value(node.test), body: run }, isLeft, node.test);
      }
      case 'DoWhileStatement': {
        const { run, isLeft } = this.bodyOf(node, scope);
        const again = journal.bind('again', true);
        return control.loop({
          test: () => again.value,
          body: () => {
            run();
            journal.assign(
              again,
              this.unless(isLeft(), () => value(node.test)),
            );
          },
        });
      }
      case 'ThrowStatement': {
        const [message] = (node.argument as Syntax.NewExpression).arguments ?? [];
        throw new Unsupported(message ? String(value(message)) : 'reached `throw`');
      }
      default:
        if (node.type === 'FunctionDeclaration' || typesOnly.has(node.type)) return undefined;
        throw new Unsupported(`${node.type} is outside the compiled subset`);
    }
  }

  private bodyOf({ body }: { body: Syntax.Statement }, scope: Scope): Body {
    if (mayJump(body, ['ReturnStatement'])) {
      throw new Unsupported('`return` cannot leave a compiled loop; set a variable and `break`');
    }
    const left = this.evaluator.journal.bind('break', false);
    return {
      isLeft: () => left.value,
      run: (declare) => {
        const inner = new Scope(scope);
        inner.bindings.set('break', left);
        declare?.(inner);
        this.run(body, inner, nothing);
      },
    };
  }

  /** Acts in the lanes that have not left a loop. In the others, the result is `false`. */
  private unless(isLeft: unknown, action: () => unknown): unknown {
    return this.evaluator.control.branch(
      isLeft,
      () => false,
      () => action() ?? false,
    );
  }

  private forOf(node: Syntax.ForOfStatement, items: unknown, scope: Scope): void {
    const { patterns, control } = this.evaluator;
    const { run, isLeft } = this.bodyOf(node, scope);
    const [{ id }] = (node.left as Syntax.VariableDeclaration).declarations;
    const { laneLoops } = control;
    this.iterate(items, (item) => {
      if (control.laneLoops > laneLoops && mayJump(node.body, ['BreakStatement'])) {
        throw new Unsupported('`break` cannot leave a loop whose rounds run side by side in lanes');
      }
      this.unless(isLeft(), () => run((inner) => patterns.declare(id, item, inner)));
    });
  }

  private countingLoop(node: Syntax.ForStatement, scope: Scope): void {
    const { expressions } = this.evaluator;
    if (node.init?.type === 'VariableDeclaration') this.run(node.init, scope);
    else if (node.init) expressions.evaluate(node.init, scope);
    const { run, isLeft } = this.bodyOf(node, scope);
    const counters = [...scope.bindings.values()];
    const test = (): unknown => !node.test || expressions.evaluate(node.test, scope);
    const update = (): void => void (node.update && expressions.evaluate(node.update, scope));
    // A counter that outlives the loop must stop in each lane where that lane did.
    const runAndUpdate = (): void => {
      run();
      this.unless(isLeft(), update);
    };
    const loop =
      counters.length > 0 ? { counters, test, body: run, update } : { test, body: runAndUpdate };
    this.loop(loop, isLeft, node.test);
  }

  /** Unrolls the rounds whose test is known, unless only a `break` can end them. */
  private loop(loop: Loop, isLeft: () => unknown, test?: Syntax.Expression | null): void {
    const isEndless = !test || test.type === 'Literal';
    for (let round = 0; round < mostUnrolledRounds && !isEndless; round++) {
      const goesOn = isLeft() !== true && loop.test();
      if (goesOn instanceof Operation) break;
      if (!goesOn) return;
      this.unless(isLeft(), loop.body);
      loop.update?.();
    }
    this.evaluator.control.loop({ ...loop, test: () => this.unless(isLeft(), loop.test) });
  }
}
