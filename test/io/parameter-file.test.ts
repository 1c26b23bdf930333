import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { parseParameterText, readParameters } from '../../src/io/parameter-file.ts';
import { settingLine } from '../../src/io/settings-line.ts';
import { tempFolder } from '../support/folders.ts';
import { listener } from '../support/gas.ts';
import { mutationsOf } from './mutations.ts';

const clean = 'solver = SPHENIX\ntmax = 0.001\nsrc_const_acc_y = -9.81\nbasename = café au lait\n';
const expected = {
  solver: 'SPHENIX',
  tmax: 0.001,
  src_const_acc_y: -9.81,
  basename: 'café au lait',
};

function read(content: string | Uint8Array, overrides: string[] = [], others = {}) {
  const { warn, warnings } = listener();
  const folder = tempFolder({ 'p.txt': content, ...others });
  return { ...readParameters(join(folder, 'p.txt'), overrides, warn), warnings };
}

describe('a parameter file reads the same', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  test.for(
    Object.entries({
      clean,
      'with a byte-order mark': `\uFEFF${clean}`,
      'in UTF-16 LE': utf16(`\uFEFF${clean}`),
      'in UTF-16 BE': utf16(`\uFEFF${clean}`).swap16(),
      'in UTF-16 without a mark': utf16(clean),
      'in Latin-1': Buffer.from(`// Größe\n${clean}`, 'latin1'),
      'in UTF-8 with one Latin-1 comment': Buffer.concat([
        Buffer.from('# Größe\n', 'latin1'),
        Buffer.from(clean),
      ]),
      'with CRLF': clean.replaceAll('\n', '\r\n'),
      'with CR': clean.replaceAll('\n', '\r'),
      'with no last newline': clean.trimEnd(),
      'with tabs': clean.replaceAll(' = ', '\t=\t'),
      'with no spaces': clean.replaceAll(' = ', '='),
      'with no-break spaces': clean.replaceAll(' = ', '\u00A0=\u00A0'),
      'in other letter case': clean.replace('solver = SPHENIX', 'SOLVER = sphenix'),
      'with double quotes': clean.replace(/= (.*)/g, '= "$1"'),
      'with single quotes': clean.replace(/= (.*)/g, "= '$1'"),
      'with typographic quotes': clean.replace(/= (.*)/g, '= “$1”'),
      'with semicolons': clean.replaceAll('\n', ';\n'),
      'with comments of each kind': `/* a */\n${clean.replace('\n', ' // b\n').replace('0.001', '0.001#c')}`,
      'with a setting inside a block comment': `${clean}/* the old setting:\ngamma = 1.4\n*/\n`,
      'with a setting after a block comment': clean.replace('tmax', '/* end */ tmax'),
      "with Fortran's exponent": clean.replace('0.001', '1d-3'),
      'with a fraction': clean.replace('0.001', '1/1000'),
      'with a typographic minus': clean.replace('-9.81', '−9.81').replace('0.001', '1e−3'),
    }),
  )('%s', ([, content]) => {
    const { given, warnings } = read(content);
    expect(given).toEqual(expected);
    expect(warnings).toEqual([]);
  });
});

test.for([
  ['tmax = 0,5', /line 1: tmax cannot be "0,5".*decimal comma.*0\.5/],
  ['nsteps = 1,000', /thousands separator/],
  ['output_times = 0,1 0,2', /decimal comma/],
  ['\n\ntmax = 0.5s', /line 3: tmax cannot be "0.5s"/],
  ['tmax =', /tmax cannot be ""/],
  ['tmax = 1e999', /tmax cannot be/],
  ['tmax = NaN', /tmax cannot be/],
  ['tmax = -1', /from 0 up/],
  ['nsteps = 2.5', /whole number/],
  ['ccfl = 1.5', /up to 1/],
  ['gamma = 1', /above 1/],
  ['tmx = 1', /"tmx" is not a parameter. Did you mean tmax\?/],
  ['constructor = 1', /not a parameter/],
  ['solver = MMF', /one of MFC.*Did you mean MF[CM]\?/],
  ['tmax 0.5', /has no "="/],
  ['toutfile = gone.txt', /line 1: toutfile "gone.txt" is neither/],
  ['a\0\0\0b', /not a text file/],
  ['#'.repeat(2 ** 20 + 1), /limit of 1 MiB/],
] as const)('a bad line is refused by name: %#', ([content, message]) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).toThrow(InputError);
});

test('quotes protect a comment sign', () => {
  expect(read('basename = "run#1//a" # b').given.basename).toBe('run#1//a');
});

test('lists are split at commas and spaces', () => {
  const { given } = read(
    'boundary_x = Inflow,transmissive\nbox_size = 2,1,1\noutput_times = 0.1 0.2, 0.3',
  );
  expect(given).toEqual({
    boundary_x: ['inflow', 'transmissive'],
    box_size: [2, 1, 1],
    output_times: [0.1, 0.2, 0.3],
  });
});

test('a repeated key and a line of prose each draw a warning', () => {
  const { given, warnings } = read('tmax = 1\nmy shock tube\ntmax = 2');
  expect(given.tmax).toBe(2);
  expect(warnings).toEqual([
    expect.stringMatching(/line 2.*skipped/),
    expect.stringMatching(/line 3: tmax is set again.*line 1/),
  ]);
});

test('--set overrides the file, and displaces a rival key', () => {
  const { given } = read('tmax = 1\neta = 1.3\ntoutfile = gone.txt', [
    'TMAX=2',
    'nngb=50',
    'dt_out=0.5',
  ]);
  expect(given).toEqual({ tmax: 2, nngb: 50, dt_out: 0.5 });
  expect(() => read('', ['tmax'])).toThrow(/key=value/);
});

test.for([
  ['basename = out//run#2', { basename: 'out' }, /basename is "out", as "\/\/run#2" is a comment/],
  ['gamma = 5//3', { gamma: 5 }, /gamma is "5", as "\/\/3" is a comment/],
  [
    '/* old\ngamma = 1.4\ntmax = 1 /* end */',
    { gamma: 1.4, tmax: 1 },
    /line 1: this \/\* is not closed/,
  ],
] as const)(
  'a comment that may not be meant as it is read draws a warning: %#',
  ([text, given, warning]) => {
    expect(read(text)).toMatchObject({ given, warnings: [expect.stringMatching(warning)] });
  },
);

test.for(['a #1', 'out//run', 'a/*b*/', 'end;', 'say "a" # b'])(
  'the value %s is written so that it reads back',
  (basename) => {
    expect(read(settingLine('basename', basename))).toMatchObject({
      given: { basename },
      warnings: [],
    });
  },
);

describe('toutfile', () => {
  const withTimes = (times: string | Uint8Array, more = '') =>
    read(`toutfile = é t.txt\n${more}`, [], { 'é t.txt': times });

  test('is found beside the parameter file, in any encoding', () => {
    const times = Buffer.from('\uFEFF// early\r\n1d-2\r\n\r\n0.125; # late', 'utf16le');
    expect(withTimes(times).given).toEqual({ output_times: [0.01, 0.125] });
  });

  test('is refused by line', () => {
    expect(() => withTimes('0.2\n0.1')).toThrow(/line 2: 0.1 follows 0.2/);
    expect(() => withTimes('0,2')).toThrow(/line 1.*decimal comma/);
    expect(() => withTimes('// none')).toThrow(/no output times/);
    expect(() => withTimes(Array.from({ length: 10_001 }, (_, k) => k).join('\n'))).toThrow(
      /limit is 10000/,
    );
    expect(() => withTimes('0.1', 'dt_out = 1')).toThrow(/dt_out and toutfile are both set/);
  });
});

test('a mutated file gives parameters or a clean refusal', () => {
  const outcomes = new Set<string>();
  const sample = `${clean}boundary_x = inflow, open\noutput_times = 1 2\n`;
  fc.assert(
    fc.property(mutationsOf(sample), (text) => {
      try {
        const { given } = parseParameterText(text, 'p.txt', () => {});
        expect(
          Object.values(given)
            .flat()
            .filter((x) => typeof x === 'number' && !Number.isFinite(x)),
        ).toEqual([]);
        outcomes.add('read');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        outcomes.add('refused');
      }
    }),
    { seed: 5, numRuns: 500 },
  );
  expect(outcomes.size).toBe(2);
});

test('any number that is written reads back exactly', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
      expect(parseParameterText(`tstart = ${x}`, '', () => {}).given.tstart === x).toBe(true);
    }),
    { seed: 5 },
  );
});
