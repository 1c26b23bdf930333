/** Parses the package's modules, and evaluates their declarations as they are first needed. */
import type * as Syntax from 'acorn';
import type { Platform } from '../platform.ts';
import type { Evaluator } from './evaluator.ts';
import { Unsupported } from './operations.ts';
import { Scope } from './scope.ts';

export interface ParsedModule {
  file: string;
  text: string;
  program: Syntax.Program;
}

export type ModuleReader = (path: string) => ParsedModule;

/** A checkout has TypeScript; an installed package has JavaScript, which needs less to parse. */
export async function moduleReader(platform: Platform, entry: string): Promise<ModuleReader> {
  let { Parser } = await import('acorn');
  if (platform.readModule(entry).file.endsWith('.ts')) {
    Parser = Parser.extend((await import('@sveltejs/acorn-typescript')).tsPlugin());
  }
  const parsed = new Map<string, ParsedModule>();
  return (path) => {
    if (!parsed.has(path)) {
      const { file, text } = platform.readModule(path);
      const options = { ecmaVersion: 'latest', sourceType: 'module' } as const;
      const program = Parser.parse(text, { ...options, locations: file.endsWith('.ts') });
      parsed.set(path, { file, text, program });
    }
    return parsed.get(path)!;
  };
}

function resolve(importer: string, specifier: string): string {
  if (!specifier.startsWith('.')) throw new Unsupported(`\`${specifier}\` cannot be compiled`);
  return new URL(specifier, `file:///${importer}`).pathname.slice(1).replace(/\.[jt]s$/, '');
}

const nameOf = (node: Syntax.Identifier | Syntax.Literal): string =>
  (node as Syntax.Identifier).name;

function namesIn(pattern: Syntax.AnyNode | null): string[] {
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(namesIn);
  if (pattern?.type === 'Property') return namesIn(pattern.value);
  return pattern?.type === 'Identifier' ? [pattern.name] : [];
}

export class Modules {
  private readonly evaluator: Evaluator;
  private readonly read: ModuleReader;
  private readonly exports = new Map<string, (name: string) => unknown>();

  constructor(evaluator: Evaluator, read: ModuleReader) {
    this.evaluator = evaluator;
    this.read = read;
  }

  replace(path: string, values: Record<string, unknown>): void {
    this.exports.set(path, (name) => values[name]);
  }

  exported(path: string, name: string): unknown {
    if (!this.exports.has(path)) {
      const scope = this.load(path);
      this.exports.set(path, (wanted) => scope.get(wanted));
    }
    return this.exports.get(path)!(name);
  }

  private load(path: string): Scope {
    const { evaluator } = this;
    const module = this.read(path);
    const scope = new Scope(evaluator.globals, module);
    const declare = (name: string, force: () => unknown): void => {
      scope.bindings.set(name, { name, value: undefined, force, serial: -1 });
    };
    const importFrom = (source: Syntax.Literal, local: string, original: string): void =>
      declare(local, () => this.exported(resolve(path, source.value as string), original));

    for (const statement of module.program.body) {
      const node =
        (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
      if (node.type === 'ImportDeclaration') {
        for (const each of node.specifiers) {
          if (each.type !== 'ImportSpecifier') continue;
          importFrom(node.source, each.local.name, nameOf(each.imported));
        }
      } else if (node.type === 'ExportNamedDeclaration' && node.source) {
        for (const each of node.specifiers) {
          importFrom(node.source, nameOf(each.exported), nameOf(each.local));
        }
      } else if (node.type === 'FunctionDeclaration') {
        declare(node.id.name, () => evaluator.closure(node, scope));
      } else if (node.type === 'VariableDeclaration') {
        for (const { id, init } of node.declarations) {
          const force = (name: string): unknown =>
            evaluator.at(id, scope, () => {
              const own = new Scope(scope);
              evaluator.patterns.declare(id, evaluator.expressions.evaluate(init!, scope), own);
              return own.get(name);
            });
          for (const name of namesIn(id)) declare(name, () => force(name));
        }
      }
    }
    return scope;
  }
}
