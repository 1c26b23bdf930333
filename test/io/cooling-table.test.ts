import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { readParameters } from '../../src/io/parameter-file.ts';
import { tempFolder } from '../support/folders.ts';
import { mutationsOf } from './mutations.ts';

function read(table, columns = 'T Lambda', more = '') {
  const named = columns && `src_cooling_columns = ${columns}`;
  const folder = tempFolder({
    'p.txt': `src_cooling_table = c.dat\n${named}\n${more}`,
    'c.dat': table,
  });
  return readParameters(join(folder, 'p.txt')).given;
}

const clean = '1e4 1e-23\n1e5 1e-21\n1e6 1e-22\n';

test.for([
  [clean],
  [clean.replace('1e4', '１００００')],
  ['\uFEFFT [K],"Lambda, erg cm3/s"\r\n10000,1E-23\r\n100000,1E-21\r\n1000000,1E-22\r\n,\r\n'],
  [
    'Model 3\nZ = 1.0\n\nT  Z=0  Z=-1\n---- ----\n 1d4  1d-23  7\n 1d5\t1d-21  7 # peak\n 1d6  1d-22  7',
  ],
  ['% from a script\n# T Lambda\n1e6;1,0e-22\n1e5;1,0e-21\n1e4;1,0e-23\n'],
  [`10 0\n1e3 0.0\n${clean}`],
  ['4,0 −23,0\n5,0 −21,0\n6,0 −22,0\n', 'logT logLambda'],
  ['a, -23, , 1e4\nb, -21, , 1e5\nc, -22, , 1e6\n', 'skip, log_lambda, skip, T'],
])('a table as users save it gives the same numbers: %#', ([table, columns]) => {
  const {
    src_cooling_temperatures: T,
    src_cooling_lambdas: lambdas,
    ...rest
  } = read(table, columns);
  const rounded = (values) => values.map((value) => +value.toPrecision(14));
  expect([rounded(T), rounded(lambdas), rest]).toEqual([
    [1e4, 1e5, 1e6],
    [1e-23, 1e-21, 1e-22],
    {},
  ]);
});

test.for([
  [clean, '', /p.txt, line 1: src_cooling_table needs src_cooling_columns/],
  [clean, 'T logT Lambda', /line 2: src_cooling_columns must name T or logT once/],
  [clean, 'T skip', /must name Lambda or logLambda once/],
  [clean, 'T skip Lambda', /c.dat, line 1: Λ, in column 3, has no value/],
  [clean, 'logT Lambda', /line 1: log T, in column 1, is "1e4", which is too large/],
  [clean, 'T logLambda', /line 1: Λ comes to 1 erg cm³\/s, far above/],
  [clean, 'Lambda T', /far above/],
  ['4 -23\n5 -21', 'logT Lambda', /line 1: Λ.*not above 0.*if it is a logarithm/],
  [`T L\n1O00 1e-24\n${clean}`, 'T Lambda', /line 2: T, in column 1, is "1O00"/],
  [`T L\nn/a 1e-24\n${clean}`, 'T Lambda', /line 2: T.*"n\/a".*put # before it/],
  [`nan 1e-24\n${clean}`, 'T Lambda', /line 1: T.*not a finite number/],
  [`,1e-24\n${clean}`, 'T Lambda', /line 1: T, in column 1, has no value/],
  ['10,000\t1e-23\n20,000\t1e-22', 'T Lambda', /line 1.*thousands separator/],
  ['1e4 1e-23 1e-24\n1e5 1e-22', 'T Lambda', /line 2: there are 2 values, but line 1 has 3/],
  [`${clean}1e6 2e-22`, 'T Lambda', /line 4: 1000000 K follows 1000000 K/],
  [clean + clean, 'T Lambda', /line 4: 10000 K follows/],
  [`${clean}1e7 0`, 'T Lambda', /line 4: Λ is 0/],
  ['T Lambda\n1e4 1e-23', 'T Lambda', /c.dat has 1 row of numbers/],
  ['1 1\n'.repeat(10_001), 'T Lambda', /line 10001: the limit is 10000 rows/],
])('what is wrong or unclear is refused: %#', ([table, columns, message]) => {
  expect(() => read(table, columns)).toThrow(message);
});

test('a table in other units needs its scale, and a file excludes lists', () => {
  expect(read('1e4 1\n1e5 9', 'T Lambda', 'src_cooling_scale = 1e-23').src_cooling_lambdas).toEqual(
    [1, 9],
  );
  expect(() => read(clean, 'T Lambda', 'src_cooling_lambdas = 1e-22')).toThrow(/both set/);
});

test('a mutated table gives numbers or a clean refusal', () => {
  fc.assert(
    fc.property(mutationsOf(`# T Lambda\n${clean}`), (text) => {
      try {
        expect(read(text).src_cooling_lambdas.every((lambda) => lambda > 0)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 17, numRuns: 150 },
  );
});
