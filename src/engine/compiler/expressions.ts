/** Evaluates expressions as far as they are known; what is left becomes operations. */
import type * as Syntax from 'acorn';
import type { Arithmetic, Scalar } from './arithmetic.ts';
import { arrayMethod, power } from './builtins.ts';
import type { Evaluator } from './evaluator.ts';
import { indexFromData, Operation, Unsupported } from './operations.ts';
import type { Scope } from './scope.ts';
import { Reference } from './values.ts';
import type { Callable } from './values.ts';

type Known = number;
type OnData = (math: Arithmetic, a: Scalar, b: Scalar) => unknown;

const binaryOperators: Record<string, [(a: Known, b: Known) => unknown, OnData?]> = {
  '+': [(a, b) => a + b, (math, a, b) => math.add(a, b)],
  '-': [(a, b) => a - b, (math, a, b) => math.subtract(a, b)],
  '*': [(a, b) => a * b, (math, a, b) => math.multiply(a, b)],
  '/': [(a, b) => a / b, (math, a, b) => math.divide(a, b)],
  '%': [(a, b) => a % b, (math, a, b) => math.remainder(a, b)],
  in: [(a, b) => a in (b as unknown as object)],
  '<': [(a, b) => a < b, (math, a, b) => math.compare('lt', a, b)],
  '<=': [(a, b) => a <= b, (math, a, b) => math.compare('le', a, b)],
  '>': [(a, b) => a > b, (math, a, b) => math.compare('lt', b, a)],
  '>=': [(a, b) => a >= b, (math, a, b) => math.compare('le', b, a)],
  '===': [(a, b) => a === b, (math, a, b) => b !== undefined && math.compare('eq', a, b)],
  '!==': [(a, b) => a !== b, (math, a, b) => b === undefined || math.compare('ne', a, b)],
  '&': [(a, b) => a & b, (math, a, b) => math.bitwise('and', a, b)],
  '|': [(a, b) => a | b, (math, a, b) => math.bitwise('or', a, b)],
  '^': [(a, b) => a ^ b, (math, a, b) => math.bitwise('xor', a, b)],
  '<<': [(a, b) => a << b, (math, a, b) => math.bitwise('shl', a, b)],
  '>>': [(a, b) => a >> b, (math, a, b) => math.bitwise('shr', a, b)],
};

const typeWrappers = new Set(['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression']);

/** Thrown by `?.` on nothing, to skip the rest of its chain. */
const brokenChain = Symbol('broken chain');

export class Expressions {
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  evaluate(node: Syntax.AnyNode, scope: Scope): unknown {
    const { evaluator } = this;
    const { control, journal } = evaluator;
    const value = (child: Syntax.AnyNode): unknown => this.evaluate(child, scope);
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'Identifier':
        return scope.get(node.name);
      case 'TemplateLiteral':
        return String.raw(
          { raw: node.quasis.map((quasi) => quasi.value.cooked!) },
          ...node.expressions.map(value),
        );
      case 'ArrayExpression':
        return journal.adopt(this.list(node.elements as Syntax.Expression[], scope));
      case 'ObjectExpression':
        return journal.adopt(this.record(node, scope));
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return evaluator.closure(node, scope);
      case 'MemberExpression': {
        const object = value(node.object);
        if (node.optional && object === undefined) throw brokenChain;
        return this.member(object, this.key(node.property, node.computed, scope));
      }
      case 'CallExpression':
        return this.call(node, scope);
      case 'ChainExpression':
        try {
          return value(node.expression);
        } catch (error) {
          if (error === brokenChain) return undefined;
          throw error;
        }
      case 'UnaryExpression':
        return this.unary(node.operator, value(node.argument));
      case 'BinaryExpression':
        return this.binary(node.operator, value(node.left), value(node.right));
      case 'LogicalExpression': {
        const left = value(node.left);
        const right = (): unknown => value(node.right);
        if (node.operator === '??') return left ?? right();
        const decided = (): unknown => (left instanceof Operation ? node.operator === '||' : left);
        return node.operator === '&&'
          ? control.branch(left, right, decided)
          : control.branch(left, decided, right);
      }
      case 'ConditionalExpression':
        return control.branch(
          value(node.test),
          () => value(node.consequent),
          () => value(node.alternate),
        );
      case 'AssignmentExpression': {
        const operator = node.operator.slice(0, -1);
        const result = operator
          ? this.binary(operator, value(node.left), value(node.right))
          : value(node.right);
        evaluator.patterns.assign(node.left, result, scope);
        return result;
      }
      case 'UpdateExpression': {
        const before = value(node.argument);
        const after = this.binary(node.operator[0], before, 1);
        evaluator.patterns.assign(node.argument as Syntax.Pattern, after, scope);
        return node.prefix ? after : before;
      }
      case 'YieldExpression': {
        const body = scope.get('yield') as Callable;
        if (node.delegate) return evaluator.statements.iterate(value(node.argument!), body);
        return void body(value(node.argument!));
      }
      default:
        if (typeWrappers.has(node.type))
          return value((node as Syntax.ExpressionStatement).expression);
        throw new Unsupported(`${node.type} is outside the compiled subset`);
    }
  }

  key(property: Syntax.AnyNode, computed: boolean, scope: Scope): unknown {
    return !computed && property.type === 'Identifier'
      ? property.name
      : this.evaluate(property, scope);
  }

  member(object: unknown, key: unknown): unknown {
    if (object instanceof Reference) return object.get(key);
    if (key instanceof Operation) throw new Unsupported(indexFromData);
    if (object === undefined || object instanceof Operation) {
      throw new Unsupported(
        `there is no \`${String(key)}\` in ${object ? 'a number' : 'undefined'}`,
      );
    }
    const found = (object as Record<string, unknown>)[key as string];
    if (typeof found !== 'function') return found;
    if (typeof object === 'string') return found.bind(object);
    const isMethod = Array.isArray(object) && typeof key === 'string';
    return isMethod ? arrayMethod(this.evaluator, object, key) : found;
  }

  private call(node: Syntax.CallExpression, scope: Scope): unknown {
    const callee = this.evaluate(node.callee, scope);
    if (node.optional && callee === undefined) throw brokenChain;
    if (typeof callee !== 'function') throw new Unsupported('this is not a function');
    return callee(...this.list(node.arguments, scope));
  }

  private list(nodes: readonly Syntax.AnyNode[], scope: Scope): unknown[] {
    const items: unknown[] = [];
    for (const node of nodes) {
      if (node.type !== 'SpreadElement') items.push(this.evaluate(node, scope));
      else items.push(...(this.evaluate(node.argument, scope) as unknown[]));
    }
    return items;
  }

  private record(node: Syntax.ObjectExpression, scope: Scope): Record<string, unknown> {
    const record: Record<string, unknown> = {};
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.evaluate(property.argument, scope);
        Object.assign(record, spread instanceof Reference ? spread.members() : spread);
      } else {
        if (property.kind !== 'init') throw new Unsupported('accessors cannot be compiled');
        const key = this.key(property.key, property.computed, scope) as string;
        record[key] = this.evaluate(property.value, scope);
      }
    }
    return record;
  }

  private unary(operator: string, operand: unknown): unknown {
    const { math } = this.evaluator;
    if (operator === '-') return math.negate(operand as Scalar);
    if (operator === '+' && typeof operand !== 'boolean') return operand;
    if (operator === '!') return math.not(operand as Scalar);
    if (operator === 'void') return undefined;
    if (operator === 'typeof') return operand instanceof Operation ? 'number' : typeof operand;
    throw new Unsupported(`\`${operator}\` is outside the compiled subset`);
  }

  private binary(operator: string, a: unknown, b: unknown): unknown {
    if (operator === '**') return power(this.evaluator, a as Scalar, b as Scalar);
    const [known, onData] = binaryOperators[operator] ?? [];
    const needsData = a instanceof Operation || b instanceof Operation;
    if (known && !needsData) return known(a as Known, b as Known);
    if (!onData) throw new Unsupported(`\`${operator}\` is outside the compiled subset`);
    return onData(this.evaluator.math, a as Scalar, b as Scalar);
  }
}
