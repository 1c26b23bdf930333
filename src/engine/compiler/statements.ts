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

function mayReturn(node: Syntax.AnyNode | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return node.body.some(mayReturn);
  if (node?.type === 'IfStatement') return mayReturn(node.consequent) || mayReturn(node.alternate);
  return node?.type === 'ReturnStatement';
}

export class Statements {
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  /**
   * Runs a statement and then, unless it returned, `rest`. So a `return` in one side of a branch
   * puts all that follows into the other side. Inside a loop there is no `rest`.
   */
  run(node: Syntax.AnyNode, scope: Scope, rest?: Rest): unknown {
    const { evaluator } = this;
    const value = (child: Syntax.AnyNode): unknown =>
      evaluator.at(child, scope, () => evaluator.expressions.evaluate(child, scope));
    return evaluator.at(node, scope, () => {
      switch (node.type) {
        case 'ReturnStatement':
          if (!rest) throw new Unsupported('`return` cannot leave a compiled loop');
          return node.argument ? value(node.argument) : undefined;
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
        if (rest && mayReturn(nodes[k])) return this.run(nodes[k], scope, () => from(k + 1));
        this.run(nodes[k], scope);
      }
      return rest?.();
    };
    return from(0);
  }

  /** A statement that never returns. */
  private simple(
    node: Syntax.AnyNode,
    scope: Scope,
    value: (child: Syntax.AnyNode) => unknown,
  ): unknown {
    const { patterns, journal, control, expressions } = this.evaluator;
    switch (node.type) {
      case 'ExpressionStatement':
        return value(node.expression);
      case 'VariableDeclaration':
        return node.declarations.forEach(({ id, init }) =>
          patterns.declare(id, init ? value(init) : undefined, scope),
        );
      case 'ForOfStatement':
        return this.iterate(value(node.right), (item) => {
          const inner = new Scope(scope);
          patterns.declare(
            (node.left as Syntax.VariableDeclaration).declarations[0].id,
            item,
            inner,
          );
          this.run(node.body, inner);
        });
      case 'ForStatement': {
        const inner = new Scope(scope);
        if (node.init) this.run(node.init, inner);
        return this.loop({
          counters: [...inner.bindings.values()],
          test: () => expressions.evaluate(node.test ?? node, inner),
          body: () => this.run(node.body, inner),
          update: () => node.update && expressions.evaluate(node.update, inner),
        });
      }
      case 'WhileStatement':
        return this.loop({ test: () => value(node.test), body: () => this.run(node.body, scope) });
      case 'DoWhileStatement': {
        const again = journal.bind('again', true);
        return control.loop({
          test: () => again.value,
          body: () => {
            this.run(node.body, scope);
            journal.assign(again, value(node.test));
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

  private loop(loop: Loop): void {
    for (let round = 0; round < mostUnrolledRounds; round++) {
      const test = loop.test();
      if (test instanceof Operation) break;
      if (!test) return;
      loop.body();
      loop.update?.();
    }
    this.evaluator.control.loop(loop);
  }
}
