/** Declarations and assignments, with destructuring. */
import type * as Syntax from 'acorn';
import type { Evaluator } from './evaluator.ts';
import { indexFromData, Operation, Unsupported } from './operations.ts';
import type { Scope } from './scope.ts';
import { Reference } from './values.ts';

type Put = (name: string, value: unknown) => void;

export class Patterns {
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  declare(pattern: Syntax.Pattern, value: unknown, scope: Scope): void {
    const { journal } = this.evaluator;
    this.match(pattern, value, scope, (name, part) => {
      scope.bindings.set(name, journal.bind(name, part));
    });
  }

  /** Parameters, or the elements of an array pattern. */
  declareAll(patterns: Syntax.Pattern[], values: unknown[], scope: Scope): void {
    this.declare({ type: 'ArrayPattern', elements: patterns } as Syntax.Pattern, values, scope);
  }

  assign(pattern: Syntax.Pattern, value: unknown, scope: Scope): void {
    const { journal } = this.evaluator;
    this.match(pattern, value, scope, (name, part) => journal.assign(scope.find(name), part));
  }

  private match(pattern: Syntax.Pattern, value: unknown, scope: Scope, put: Put): void {
    const { expressions, journal } = this.evaluator;
    switch (pattern.type) {
      case 'Identifier':
        return put(pattern.name, value);
      case 'AssignmentPattern': {
        const given = value === undefined ? expressions.evaluate(pattern.right, scope) : value;
        return this.match(pattern.left, given, scope, put);
      }
      case 'ArrayPattern':
        if (!Array.isArray(value)) throw new Unsupported('expected an array');
        return pattern.elements.forEach((element, k) => {
          if (element?.type === 'RestElement') {
            this.match(element.argument, journal.adopt(value.slice(k)), scope, put);
          } else if (element) this.match(element, value[k], scope, put);
        });
      case 'ObjectPattern':
        return pattern.properties.forEach((property) => {
          if (property.type === 'RestElement') throw new Unsupported('name the fields you need');
          const key = expressions.key(property.key, property.computed, scope);
          this.match(property.value, expressions.member(value, key), scope, put);
        });
      case 'MemberExpression': {
        const object = expressions.evaluate(pattern.object, scope);
        const key = expressions.key(pattern.property, pattern.computed, scope);
        if (object instanceof Reference) return object.set(key, value);
        if (key instanceof Operation) throw new Unsupported(indexFromData);
        return journal.assign(journal.member(object as Record<string, unknown>, `${key}`), value);
      }
      default:
        throw new Unsupported(`${pattern.type} is outside the compiled subset`);
    }
  }
}
