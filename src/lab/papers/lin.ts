import { linCitation } from '../schemes/lin.ts';
import { flowPanel, residualPanel, steady } from '../steady/steady.ts';
import {
  exactly,
  lookUp,
  mapValues,
  orFails,
  ours,
  type Paper,
  type Row,
  rowsOf,
  solve,
  worstOf,
} from './paper.ts';
import { noise, noiseTable, slowShock, withFlux } from './slow-shock-tests.ts';

const excess = (flux: string, ratio: number): number | 'fails' =>
  orFails(() => worstOf(solve(withFlux(flux), slowShock(20, ratio)), 'densityExcess'));

export const linPaper: Paper = {
  citation: linCitation,
  gives: 'more cures for slow shocks, patched zones, and an implicit steady 2D solver',
  experiments: {
    noise: () =>
      noiseTable({
        Bell: withFlux('bell'),
        Harten: withFlux('roe-harten'),
        Lin: withFlux('roe-lin'),
      }),

    switch: () => ({
      title: 'Noise at second order on S(3, −0.035), in %',
      columns: ['without the sonic switch', 'with it'],
      rows: rowsOf({ 'Osher O': 'osher', Lin: 'roe-lin', Roe: 'roe' }, (flux) =>
        [false, true].map((isOn) =>
          noise({ scheme: 'lin', set: { flux, switch: isOn } }, slowShock(3, -0.035)),
        ),
      ),
    }),

    speed() {
      const rows = [-0.035, 0.02, 0.035, 0.1, 0.28].map((ratio): Row => [
        `Roe, SR ${ratio}`,
        excess('roe', ratio),
      ]);
      const peak = Math.max(...rows.map(([, value]) => ours(value)));
      return {
        title: 'The greatest excess of density at Mach 20, in %, by the speed ratio',
        columns: [''],
        rows: [
          ...rows,
          ['Bell, SR -0.28', excess('bell', -0.28)],
          ['Osher P, SR -0.28', excess('osher-physical', -0.28)],
        ],
        claims: [
          ["Roe's error peaks near SR = 0.035.", lookUp(rows, 'Roe, SR 0.035') > 0.9 * peak],
        ],
      };
    },

    cells: () => ({
      title: 'A Mach 20 shock crosses a 5 : 1 jump in cell size. Error in the density, in %',
      columns: ['into fine cells: bump', 'into coarse cells: dip'],
      rows: [0.035, -0.035, 0.28, -0.28].map((ratio): Row => [
        `SR ${ratio}`,
        ...Object.entries({ bump: 1 / 5, dip: 5 }).map(([monitor, width]) => {
          const set = { 'speed-ratio': ratio, 'new-width': width };
          return worstOf(
            solve({ scheme: 'roberts', problem: 'size-jump', watch: [monitor], set }),
            monitor,
          );
        }),
      ]),
    }),

    patch() {
      const results = mapValues(
        { 'fine on top': [10, 30], 'coarse on top': [30, 10] },
        ([lower, upper]) => steady('oblique-shock', { 'lower-cells': lower, 'upper-cells': upper }),
      );
      const rows = rowsOf(results, ({ measures }) => [
        exactly(measures.upperPeakDensity, measures.exactDensity),
      ]);
      const { exactDensity } = results['fine on top'].measures;
      return {
        title: 'An oblique shock across a patch (our box and zones)',
        columns: ['peak density downstream'],
        rows,
        claims: [
          [
            'Only a fine zone downstream overshoots.',
            lookUp(rows, 'fine on top') > exactDensity &&
              lookUp(rows, 'coarse on top') < exactDensity,
          ],
        ],
        panels: Object.entries(results).map(([name, result]) => flowPanel(name, result)),
      };
    },

    cylinder() {
      const results = mapValues(
        {
          'Mach 2': { mach: 2 },
          'Mach 5': { mach: 5 },
          'Mach 20': { mach: 20 },
          'Mach 5, two zones': { 'outer-cells': 30 },
        },
        (set) => steady('cylinder', set),
      );
      const rows = rowsOf(results, ({ measures, decades }) => [
        exactly(measures.nosePressure, measures.pitotPressure),
        measures.standOff,
        decades,
      ]);
      return {
        title:
          'The cylinder on 30 × 30 cells after 400 iterations (our grid). The exact column is Pitot’s',
        columns: ['nose p/p∞', 'stand-off', 'decades of residual'],
        rows,
        claims: [
          [
            'Two zones converge almost as fast as one.',
            lookUp(rows, 'Mach 5, two zones', 2) > 0.9 * lookUp(rows, 'Mach 5', 2),
          ],
        ],
        panels: [
          ...[2, 5, 20].map((mach) => flowPanel(`Mach ${mach}`, results[`Mach ${mach}`])),
          residualPanel(results),
        ],
      };
    },
  },
};
