import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.ts';
import { parseTable } from '../../src/io/table/format.ts';
import { checkLengths } from '../../src/simulation/check-state.ts';
import { tempFolder } from '../support/folders.ts';
import { lattice, listener, readParticles } from '../support/gas.ts';
import { mutationsOf } from './mutations.ts';

const heading = 'x,y,vx,vy,mass,pressure';
const rows = '0.25,0.125,-1.5,0,0.5,1\n0.75,0.875,2,0.001,0.5,3\n';
const clean = `${heading}\n${rows}`;
const spaced = rows.replaceAll(',', ' ');
const german = (separator: string) => clean.replaceAll(',', separator).replaceAll('.', ',');

async function read(content: string | Uint8Array, parameters = {}) {
  const { warn, warnings } = listener();
  const gas = await readParticles(join(tempFolder({ 't.csv': content }), 't.csv'), {
    warn,
    parameters,
  });
  return { gas, warnings };
}

describe('a table reads the same', () => {
  test.for(
    Object.entries({
      clean,
      'from Excel, with a mark and CRLF': `\uFEFF${clean.replaceAll('\n', '\r\n')}`,
      'as Unicode text': Buffer.from(`\uFEFF${clean.replaceAll(',', '\t')}`, 'utf16le'),
      'with semicolons and decimal commas': german(';'),
      'with tabs and decimal commas': german('\t'),
      'with spaces and decimal commas': german(' '),
      'with quoted decimal commas': german(';')
        .replace(/[^;\n]+/g, '"$&"')
        .replaceAll(';', ','),
      'with a sep= line': `sep=;\n${clean.replaceAll(',', ';')}`,
      'with a title and empty rows': `My run,,,,,\n,,,,,\n${heading}\n,,,,,\n${rows},,,,,\n`,
      'with empty columns': clean.replace(/^.+$/gm, ',$&,,'),
      'with spaces after the commas': clean.replaceAll(',', ', '),
      'from numpy.savetxt': `# x y vx vy mass pressure\n${spaced.replace(/[-\d.]+/g, (x) => (+x).toExponential(18))}`,
      'from numpy.savetxt with another separator in the heading': `# ${heading}\n${spaced}`,
      'from pandas, with its index': `,${heading}\n${rows.replace(/^0.25/m, '0,$&').replace(/^0.75/m, '1,$&')}`,
      'with units and other names': `X [cm],Y [cm],v_x (cm/s),u_y,M,P\n${rows}`,
      "with ParaView's names": `"Points:0","Points:1","Velocity:0","Velocity:1","Mass","Pressure"\n${rows}`,
      'with a name of two words between wide gaps': `# x   y   v_x   v_y   particle mass   p\n${spaced}`,
      'with a block comment round a row': `${clean}/* an old particle\n0.5,0.5,0,0,1,1\n*/\n`,
      'with comments': `# columns: x and p matter\n${heading}\n# left\n${rows}`,
      'with a typographic minus and 1d-3': clean.replace('-', '−').replace('0.001', '1d-3'),
      'with columns in another order':
        'pressure,mass,vy,vx,y,x\n1,0.5,0,-1.5,0.125,0.25\n3,0.5,0.001,2,0.875,0.75',
    }),
  )('%s', async ([, content]) => {
    const { gas } = await read(content);
    expect(gas).toEqual({
      kind: 'particles',
      dimension: 2,
      box: { origin: [0, 0, 0], size: [1, 1, 1] },
      time: 0,
      count: 2,
      id: BigUint64Array.of(1n, 2n),
      position: Float64Array.of(0.25, 0.125, 0, 0.75, 0.875, 0),
      velocity: Float64Array.of(-1.5, 0, 0, 2, 0.001, 0),
      mass: Float64Array.of(0.5, 0.5),
      pressure: Float64Array.of(1, 3),
    });
  });
});

test('IDs keep 64 bits; tracers and held flags are read; other columns are named', async () => {
  const { gas, warnings } = await read(
    'id,x,m,u,tracer_Dye,held,note\n18446744073709551615,0,1,2,0.5,1,"a, b"\n2.0e0,1,1,2,0,0,',
  );
  expect(gas.id).toEqual(BigUint64Array.of(2n ** 64n - 1n, 2n));
  expect(gas.internalEnergy).toEqual(Float64Array.of(2, 2));
  expect(gas.tracers).toEqual({ Dye: Float64Array.of(0.5, 0) });
  expect(gas.held).toEqual(Uint8Array.of(1, 0));
  expect(warnings.join()).toMatch(/"note" is not known.*no column vx/);
});

test.for([
  'x [pc],y (kpc),vx [km/s],m [Msun],u [erg/g],metals\n',
  'x,y,vx,m,u,metals\npc,kpc,km/s,Msun,erg/g,\n',
  '# x y vx m u metals\n# pc kpc km/s Msun erg/g -\n',
])('units are read and columns brought to one system; other numbers are kept: %#', async (top) => {
  const { gas } = await read(`${top}1,0.5,2,3,4e10,0.02\n2,0.25,2,3,4e10,nan\n`);
  expect(gas.units).toEqual({
    length: expect.closeTo(3.0857e18, -14),
    mass: 1.98841e33,
    velocity: 1e5,
  });
  expect([...gas.position.slice(0, 2), gas.velocity[0], gas.internalEnergy![0]]).toEqual([
    1,
    expect.closeTo(500, 10),
    2,
    4,
  ]);
  expect(gas.extras).toEqual({ metals: { values: Float64Array.of(0.02, NaN), shape: [] } });
});

test('the box round a lattice closes it periodically, and is announced', async () => {
  const points = lattice([8, 4], [4e20, 2e20]).map(([x, y]) => `${x - 2e20} ${y} 1 1`);
  const { gas, warnings } = await read(`x y m e\n${points.join('\n')}`);
  expect(gas.box.size[0] / 4e20).toBeCloseTo(1, 12);
  expect(gas.box.size[1] / 2e20).toBeCloseTo(1, 12);
  expect(warnings.join()).toContain('taken as [-2e+20, 2e+20] × [0, 2e+20]');
});

test.for([
  [clean.replace('2,0.001', 'NaN,0.001'), /line 3: vx is "NaN"/],
  [clean.replace('2,0.001', ',0.001'), /line 3: vx has no value/],
  [`${clean}0.5,0.5`, /line 4: vx has no value/],
  [clean.replace('0.25', '0,25'), /line 2: there are 7 values.*Decimal commas/],
  ['x;m;p\n1,000;1;1', /line 2: x is "1,000".*thousands/],
  ['x;m;p\n0,5;1.5;1', /line 2: x is "0,5"/],
  ['x m u p\n0 1 1 1', /"u" could be the velocity or the internal energy/],
  ['x,m,mass\n0,1,1', /"m" and "mass" mean the same/],
  ['x,p\n0,1', /no column of masses/],
  ['id,x,m\n-1,0,1', /id is "-1"/],
  ...['#REF!', '#DIV/0!', '#N/A', '#NAME?', '#WERT!', '#¡REF!', '#####'].map(
    (error) => [clean.replace('0.75', error), `line 3: x is "${error}"`] as const,
  ),
  [`x y vx vy mass p\n${spaced.replace('0.75', '#REF!')}`, /line 3: x is "#REF!"/],
  [clean.replace(/3\n/, '1.#INF\n'), /line 3: pressure is "1.#INF"/],
  ['x y particle mass u\n0 0 1 1', /4 values, but the heading names 5 columns.*Join the words/],
  ['a,b,mass,u\n0,0,1,1', /has no column x: line 1 names "a", "b"/],
  ['x,y,vel1,vel2,m\n0,0,1,1,1', /"vel1" could be the first component or the second/],
  ['x,m,u [km/s]\n0,1,1', /"u \[km\/s\]" is taken for the internal energy/],
  [heading, /no particles/],
  [rows, /none of the formats.*heading such as/],
  ['', /is empty/],
  ['PK\x03\x04', /workbook/],
] as const)('a bad table is refused by name: %#', async ([content, message]) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a table past the size limit is refused without being read', async () => {
  const path = join(tempFolder({ 't.csv': `${heading}\n${rows.repeat(2000)}` }), 't.csv');
  truncateSync(path, 2 ** 33);
  await expect(readParticles(path)).rejects.toThrow(/limit of 256 MiB/);
});

test('a mutated table gives particles or a clean refusal', () => {
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(mutationsOf(clean), (text) => {
      let gas;
      try {
        gas = parseTable(text, 't.csv', { warn: () => {}, parameters: {} });
      } catch (error) {
        outcomes.add('refused');
        return error instanceof InputError;
      }
      outcomes.add('read');
      checkLengths(gas);
      return gas.position.every(Number.isFinite);
    }),
    { seed: 5, numRuns: 500 },
  );
  expect(outcomes.size).toBe(2);
});
