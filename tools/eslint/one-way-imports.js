/** An ESLint rule: within a folder, imports point down a list of layers and never run in a circle. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

function importsOf(file) {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  return [...text.matchAll(/ from '(\.[^']*)'/g)].map(([, path]) => resolve(dirname(file), path));
}

function leadsTo(file, goal, root, seen = new Set()) {
  if (file === goal) return true;
  if (seen.has(file) || !file.startsWith(root)) return false;
  seen.add(file);
  return importsOf(file).some((next) => leadsTo(next, goal, root, seen));
}

export const oneWayImports = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const [{ root, layers }] = context.options;
    // The files of the root itself are the top layer.
    const layerOf = (file) => {
      const [folder, inside] = relative(root, file).split(sep);
      return inside === undefined ? layers.length : layers.indexOf(folder);
    };
    function check(node) {
      const target = node.source && resolve(dirname(context.filename), node.source.value);
      if (!target?.startsWith(root) || !node.source.value.startsWith('.')) return;
      const order = layers.join(' < ');
      if (layerOf(target) < 0 || layerOf(target) > layerOf(context.filename)) {
        context.report({ node, message: `Imports must point down the layers ${order}.` });
      } else if (leadsTo(target, context.filename, root)) {
        context.report({ node, message: 'This import closes a circle.' });
      }
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
