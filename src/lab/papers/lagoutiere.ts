import { profilePanel } from '../panels.ts';
import { lagoutiere } from '../schemes/lagoutiere.ts';
import {
  countBetween,
  isClean,
  l1,
  lookUp,
  type Paper,
  rowsOf,
  solveEach,
  worstOf,
} from './paper.ts';

const mode = (name: string): { scheme: string; set: { mode: string } } => ({
  scheme: 'lagoutiere',
  set: { mode: name },
});
const schemes = {
  upwind: { scheme: 'upwind' },
  naive: mode('naive'),
  entropic: mode('entropic'),
  relaxed: mode('relaxed'),
};
const box = { problem: 'square', set: { domain: [0, 1], edges: [0.1, 0.4], sampling: 'averages' } };
const burgers = { law: 'burgers', lambda: 1 / 8, time: 0.2, set: { inside: 2, outside: 1 } };

export const lagoutierePaper: Paper = {
  citation: lagoutiere.citation!,
  gives: 'the most downwind flux that still converges to the entropy solution',
  experiments: {
    burgers() {
      const early = solveEach(schemes, box, burgers, {
        watch: ['totalVariation', 'cellEntropy', 'squareSum'],
      });
      const late = solveEach(schemes, box, burgers, { time: 4.7 });
      const rows = rowsOf(schemes, (scheme, name) => [
        early[name].errors!.l1,
        l1(box, burgers, scheme, { n: 400 }),
        late[name].errors!.l1,
        countBetween(early[name].values.slice(60), 1.01, 1.99),
        ...['totalVariation', 'cellEntropy', 'squareSum'].map((monitor) =>
          worstOf(early[name], monitor),
        ),
      ]);
      return {
        title: "Burgers' equation from 2 inside 1 (our data; the paper states none)",
        columns: [
          'L1, t = 0.2',
          'N = 400',
          't = 4.7',
          'shock cells',
          'TV growth',
          'entropy',
          'Σu² growth',
        ],
        rows,
        claims: [
          [
            'Without the entropy bound an expansion shock stays.',
            lookUp(rows, 'naive', 1) > 0.9 * lookUp(rows, 'naive'),
          ],
          ['With it the inequality holds at every face.', isClean(lookUp(rows, 'entropic', 5))],
          [
            'Relaxing it in shocks sharpens them.',
            lookUp(rows, 'relaxed', 3) < lookUp(rows, 'entropic', 3),
          ],
        ],
        panels: [profilePanel('t = 0.2', early), profilePanel('t = 4.7', late)],
      };
    },

    contact: () => ({
      title: 'A box advected for 10,000 steps (our test)',
      columns: ['L1'],
      rows: [['naive', l1(schemes.naive, box, { lambda: 0.37, steps: 10_000 })]],
    }),
  },
};
