import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyCompiled } from './harness.ts';

const direct = (text) => new Function(`return ${text}`)();
const pairs = Array.from({ length: 23 }, (_, k) => [3 * Math.sin(k * k + 1), 2 * Math.cos(5 * k)]);

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', 'x', 'y', '0', '1', '2.5', '(-1)'),
    fc
      .tuple(tie('expression'), fc.constantFrom('+', '-', '*'), tie('expression'))
      .map((parts) => `(${parts.join(' ')})`),
    tie('expression').map((e) => `(a / (1 + Math.abs(${e})))`),
    tie('expression').map((e) => `(-Math.sqrt(Math.abs(${e})))`),
    fc
      .tuple(fc.constantFrom('min', 'max'), tie('expression'), tie('expression'))
      .map(([name, p, q]) => `Math.${name}(${p}, ${q})`),
    fc
      .tuple(tie('expression'), tie('expression'), tie('expression'))
      .map(([test, p, q]) => `(${test} < b ? ${p} : ${q})`),
  ),
}));
const test = fc
  .tuple(expression, expression, fc.constantFrom('&&', '||'))
  .map(([p, q, join]) => `${p} > a ${join} !(${q} <= b)`);
const { statement } = fc.letrec((tie) => ({
  statement: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(fc.constantFrom('x', 'y'), fc.constantFrom('=', '+=', '-='), expression)
      .map(([name, operator, e]) => `${name} ${operator} Math.min(9, Math.max(-9, 0.5 * ${e}));`),
    fc.constant('[x, y] = [y, x];'),
    fc.tuple(tie('statement'), tie('statement')).map((both) => both.join('\n')),
    fc
      .tuple(test, tie('statement'), tie('statement'))
      .map(([t, p, q]) => `if (${t}) { ${p} } else { ${q} }`),
    fc
      .tuple(fc.constantFrom('v[0]', 'v[1]', 'r.p', 'alias[1]'), expression)
      .map(
        ([member, e]) => `${member} += Math.min(9, Math.max(-9, ${e})); y = 0.5 * (v[1] - r.p);`,
      ),
    fc
      .tuple(
        fc.constantFrom(
          'for (let n = 0; n < 3; n++)',
          'for (let n = 0; n < a + 2; n++)',
          'for (const n of [1, 2])',
        ),
        test,
        fc.constantFrom('break', 'continue'),
        tie('statement'),
      )
      .map(([head, t, jump, body]) => `${head} { x += 0.25; if (${t}) ${jump}; ${body} }`),
    tie('statement').map((body) => `for (let n = 0; n < a + 1; n++) { ${body} }`),
    tie('statement').map((body) => `{ let n = b; do { ${body} n += 1; } while (n < 1); }`),
  ),
}));

describe('compiled code', () => {
  it('gives the same bits as a direct call, for random programs', async () => {
    const program = fc.tuple(statement, test, expression, statement).map(
      ([before, t, early, after]) =>
        `(a, b) => { let x = 0.5, y = b; const v = [a, 1], alias = v, r = { p: 0 }; ${before}
            if (${t}) return ${early}; ${after} return x + 3 * y + v[0] - v[1] * r.p; }`,
    );
    await fc.assert(
      fc.asyncProperty(program, async (text) => {
        const expected = pairs.map(([a, b]) => direct(text)(a, b) + 0);
        expect((await applyCompiled(text, pairs)).map((value) => value + 0)).toEqual(expected);
      }),
      { seed: 7, numRuns: 150 },
    );
  });

  it.each([
    [
      'records and closures',
      '(a, b) => { const { p, q = 2 } = { ...{ p: [a, b] } }; return p.map((v) => v * q).reduce((s, v) => s + v); }',
    ],
    [
      'generators',
      '(a, b) => { function* upTo(n) { for (let k = 0; k < n; k++) yield k; } let s = 0; for (const k of upTo(a * 3)) s += k * b; return s; }',
    ],
    [
      'records chosen by data',
      '(a, b) => (a > b ? { u: a, v: [1, b] } : { v: [a, 2], u: 0 }).v[1]',
    ],
    [
      'an endless loop with a break',
      '(a) => { let x = 1; while (true) { const next = 0.5 * (x + a * a / x); if (Math.abs(next - x) < 1e-9) break; x = next; } return x; }',
    ],
    [
      'a break in a loop that indexes a vector',
      '(a, b) => { const v = [a, b, a * b]; let s = 0; for (let k = 0; k < 3; k++) { if (v[k] < 0) break; s += v[k]; } return s; }',
    ],
    [
      'a counter that outlives its loop',
      '(a, b) => { let k; for (k = 0; k < 4 * a; k++) if (k > b + 2) break; return k; }',
    ],
    [
      'a break in a do loop and in a generator',
      `(a, b) => { function* upTo(n) { for (let k = 0; k < n; k++) yield k; } let s = 0;
         do { for (const k of upTo(5 * b)) { if (k > a) break; s += k; }
         if (s > 2) break; s += 1; } while (s < a + 3); return s; }`,
    ],
    [
      'a list that grows, and a function that changes its argument',
      `(a, b) => { const clip = (v) => {
         if (v[0] > b) { v[0] = Math.sqrt(v[0] ** 2 + 1) / b / b / b / b / b / b / b / b; return v; } return v; };
         const list = []; for (const x of [a, b]) list.push(2 * x);
         return clip(list)[0] - list[0] + list[1]; }`,
    ],
    ['remainders', '(a, b) => (a % 0.5) + (((b * 50) | 0) % 7)'],
    ['integers', '(a, b) => ((((a * 100) | 0) >> 1) ^ (((b * 50) | 0) << 2)) & 255'],
    [
      'rounding',
      '(a, b) => Math.floor(a) + 10 * Math.ceil(b) + 100 * Math.round(a) + Math.sign(b) / 2',
    ],
    ['optional chains', '(a, b) => ({}).f?.(a).g ?? ([a, b].some((v) => v > 1) ? a : b)'],
  ])('handles %s', async (_, text) => {
    expect(await applyCompiled(text, pairs)).toEqual(pairs.map(([a, b]) => direct(text)(a, b)));
  });

  describe.each([
    ['double', 2e-14],
    ['mixed', 4e-6],
  ])('in %s precision', (precision, bound) => {
    it.each([
      'Math.exp(9 * a)',
      'Math.expm1(a ** 9 * 1e-3)',
      'Math.log(a ** 16)',
      'Math.abs(a) ** b',
      'Math.abs(a) ** -2.5',
      'Math.cbrt(a)',
      'Math.sin(8 * a)',
      'Math.cos(8 * a)',
      'Math.tan(a)',
      'Math.sinh(a) * Math.cosh(b) * Math.tanh(4 * b)',
      'Math.log2(a ** 16) * Math.log10(b ** 16)',
      'Math.hypot(a, b, 2)',
    ])('computes %s', async (formula) => {
      const text = `(a, b) => ${formula}`;
      const rounded = pairs.map((pair) => pair.map(Math.fround));
      (await applyCompiled(text, rounded, precision)).forEach((value, k) => {
        expect(Math.abs(value / direct(text)(...rounded[k]) - 1)).toBeLessThan(bound);
      });
    });

    it('keeps the limits of exp, log and powers', async () => {
      const at = (text, ...points) =>
        applyCompiled(
          text,
          points.map((a) => [a, 0.3]),
          precision,
        );
      expect(await at('(a) => Math.exp(a)', -1e9, 0, 1e9, NaN)).toEqual([0, 1, Infinity, NaN]);
      expect(await at('(a) => Math.log(a)', 0, 1, Infinity, -1)).toEqual([
        -Infinity,
        0,
        Infinity,
        NaN,
      ]);
      expect(await at('(a, b) => a ** b', 0, 1)).toEqual([0, 1]);
    });
  });

  it.each([
    ['(a) => {\n switch (a) {} }', /sample\.ts:3: SwitchStatement/],
    ['(a) => { const u = [0], v = a > 0 ? u : [1];\n\n v[0] = a; }', /sample\.ts:4: .*a copy/],
    ['(a) => { const u = [0], v = a > 0 ? u : [1]; u[0] = a; }', /sample\.ts:2: .*a copy/],
    ['(a) => { const v = []; if (a > 0) v.push(a); }', /sample\.ts:2: the shape/],
    ['() => { for (const k of lanes(0, 4)) break; }', /sample\.ts:2: .*lanes/],
    ['(a) => (a > 0 ? [a] : a)', /sample\.ts:2: .*same shape/],
    ['(a) => Math.atan(a)', /sample\.ts:2: .*depends on the data/],
    ['(a) => [1, 2].filter((v) => v > a).length', /sample\.ts:2: .*filter/],
    ['(a) => { while (a > 0) return 1; }', /sample\.ts:2: `return`/],
    ['(a) => (a > 0 ? f(a - 1) : 0)', /sample\.ts:2: .*recursion/],
  ])('refuses %j with its place', async (text, message) => {
    await expect(applyCompiled(text, pairs)).rejects.toThrow(message);
  });
});
