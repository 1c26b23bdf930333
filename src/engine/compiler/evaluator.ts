/**
 * A partial evaluator. It interprets the source of a pass with the parameters known and the data
 * unknown, so calls, vectors and choices of method vanish, and the arithmetic on data is recorded.
 */
import type * as Syntax from 'acorn';
import { Arithmetic } from './arithmetic.ts';
import { Builder } from './builder.ts';
import { globals, intrinsicModules } from './builtins.ts';
import { Control } from './control.ts';
import { Expressions } from './expressions.ts';
import { Modules } from './modules.ts';
import type { ModuleReader } from './modules.ts';
import { Unsupported } from './operations.ts';
import type { Kind } from './operations.ts';
import { Patterns } from './patterns.ts';
import { Journal, Scope } from './scope.ts';
import { Statements } from './statements.ts';
import { Sequence } from './values.ts';
import type { Callable } from './values.ts';

export class CompileError extends Error {
  override name = 'CompileError';
}

const deepestCall = 120;

export class Evaluator {
  readonly journal = new Journal();
  readonly expressions = new Expressions(this);
  readonly patterns = new Patterns(this);
  readonly statements = new Statements(this);
  readonly globals = new Scope(undefined, { file: '', text: '' });
  readonly math: Arithmetic;
  readonly control: Control;
  readonly modules: Modules;
  readonly elementary = (name: string): Callable =>
    this.modules.exported('engine/compiler/elementary', name) as Callable;
  private depth = 0;

  constructor(read: ModuleReader, real: Kind) {
    this.math = new Arithmetic(new Builder(), real);
    this.control = new Control(this.math, this.journal);
    this.modules = new Modules(this, read);
    for (const [name, value] of Object.entries(globals(this))) {
      this.globals.bindings.set(name, this.journal.bind(name, value));
    }
    for (const [path, values] of Object.entries(intrinsicModules(this))) {
      this.modules.replace(path, values);
    }
  }

  /** A real function, so that built-ins such as `map` can call it. */
  closure(node: Syntax.Function, outer: Scope): Callable {
    const run = (args: unknown[], consume?: unknown): unknown => {
      if (node.async) throw new Unsupported('an async function cannot be compiled');
      if (++this.depth > deepestCall) throw new Unsupported('this recursion does not end');
      const scope = new Scope(outer);
      if (consume) scope.bindings.set('yield', this.journal.bind('yield', consume));
      this.patterns.declareAll(node.params, args, scope);
      const { body } = node;
      const result =
        body.type === 'BlockStatement'
          ? this.statements.functionBody(body, scope)
          : this.at(body, scope, () => this.expressions.evaluate(body, scope));
      this.depth--;
      return result;
    };
    if (node.generator) return (...args) => new Sequence((body) => run(args, body));
    return (...args) => run(args);
  }

  /** Gives a refusal from within `action` the place of `node`. */
  at<T>(node: Syntax.Node, scope: Scope, action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      const line = scope.source.text.slice(0, node.start).split('\n').length;
      throw new CompileError(`${scope.source.file}:${line}: ${error.message}.`);
    }
  }
}
