/** The rules that keep the particle core in layers, and physics within the compiled subset. */
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { projectRoot } from './support/cli.ts';

const eslint = new ESLint({ cwd: projectRoot });

test.for([
  ['particles/tree/sort.ts', "export { gas } from '../species/gas.ts';", /point down/],
  ['particles/time/predict.ts', "export type { Run } from '../step.ts';", /point down/],
  ['particles/base/particle.ts', "export type { Run } from './module.ts';", /circle/],
  ['particles/time/predict.ts', "export type { Run } from '../base/module.ts';", /^$/],
  ['physics/new.ts', 'switch (Math.PI) {\n  default:\n}', /subset. Use `if`/],
  ['particles/modules/new.ts', 'export const f = (): void => { for (;;) return; };', /`break`/],
  ['particles/modules/new.ts', 'for (;;) [].map(() => { return 1; });', /^$/],
])('in %s, %j draws %s', async ([path, text, message]) => {
  const [{ messages }] = await eslint.lintText(text, { filePath: `${projectRoot}src/${path}` });
  expect(messages.map((each) => each.message).join()).toMatch(message);
});
