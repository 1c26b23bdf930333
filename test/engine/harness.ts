import { Engine } from '../../src/engine/engine.ts';
import { array } from '../../src/engine/layout.ts';
import { nodePlatform } from '../../src/engine/node.ts';

/** Starts a program whose module is the given text, at the source root. */
export async function startText(
  text,
  { tables, config = {}, precision = 'double', threads = 1, host, checked },
) {
  const node = nodePlatform(threads);
  const platform = {
    threads,
    checked: checked ?? node.checked,
    startThread: node.startThread,
    readModule: (path) => (path === 'sample' ? { file: 'sample.ts', text } : node.readModule(path)),
  };
  return Engine.start({ module: 'sample', config, tables, precision, host }, platform);
}

/** Compiles the text of a function of two numbers, and applies it to pairs of them. */
export async function applyCompiled(functionText, pairs, precision = 'double') {
  const type = precision === 'double' ? 'double' : 'single';
  const engine = await startText(
    `import { lanes } from './engine/lanes.ts';
     const f = ${functionText};
     export const passes = (count, { a, b, out }) => ({
       apply() { for (const k of lanes(0, count)) out[k] = f(a[k], b[k]); },
     });`,
    {
      tables: { a: array(type), b: array(type), out: array(type) },
      config: pairs.length,
      precision,
    },
  );
  const { memory } = engine;
  memory.resize({ a: pairs.length, b: pairs.length, out: pairs.length });
  memory.column('a').data.set(pairs.map(([a]) => a));
  memory.column('b').data.set(pairs.map(([, b]) => b));
  engine.run('apply', 1);
  return [...memory.column('out').data.subarray(0, pairs.length)];
}
