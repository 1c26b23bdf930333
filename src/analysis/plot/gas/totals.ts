/** A run's totals over time. */
import { InputError } from '../../../core/errors.ts';
import type { Powers, Units } from '../../../core/state.ts';
import { quoted, suggestion } from '../../../simulation/messages.ts';
import { unitsDiffer } from '../../../simulation/units/convert.ts';
import { timePowers } from '../../../simulation/units/names.ts';
import type { Figure, Panel, Range, Series } from '../figure.ts';
import { withUnit } from './labels.ts';

export interface TotalsTable {
  name: string;
  label: string;
  units?: Units;
  /** By the headings of the totals file. */
  columns: Record<string, ArrayLike<number>>;
}

export interface TotalsOptions {
  /** Headings; by default the energies and the drifts. */
  fields?: readonly string[];
  window?: readonly Range[];
  log?: boolean;
  range?: Range;
  title?: string;
}

function havePotential(tables: readonly TotalsTable[]): boolean {
  const potentials = tables.map(({ columns }) => columns.potential);
  return potentials.every(Boolean) && potentials.some((column) => Array.from(column).some(Boolean));
}

function usualFields(hasPotential: boolean): string[] {
  const energies = hasPotential
    ? ['total_energy', 'kinetic', 'thermal', 'potential']
    : ['energy', 'kinetic', 'thermal'];
  return [...energies, 'drift_mass', 'drift_momentum', 'drift_energy'];
}

const labels: Record<string, string> = {
  energy: 'total energy',
  potential: 'potential energy',
  kinetic: 'kinetic energy',
  thermal: 'thermal energy',
  dt: 'time step',
};

/** The first that fits a heading. Drifts are relative. */
const powersOfTotals: [RegExp, Powers][] = [
  [/^drift|^step$/, {}],
  [/^(time|dt)$/, timePowers],
  [/energy|kinetic|thermal|potential/, { mass: 1, velocity: 2 }],
  [/angular/, { mass: 1, length: 1, velocity: 1 }],
  [/momentum/, { mass: 1, velocity: 1 }],
  [/mass/, { mass: 1 }],
];

function labelOf(heading: string, hasPotential: boolean): string {
  if (heading === 'energy' && hasPotential) return 'kinetic + thermal energy';
  return labels[heading] ?? heading.replace(/^drift_(.*)/, '$1 drift').replaceAll('_', ' ');
}

function columnOf({ name, columns }: TotalsTable, heading: string): ArrayLike<number> {
  if (Object.hasOwn(columns, heading)) return columns[heading];
  const known = Object.keys(columns);
  throw new InputError(
    `${name} has no column ${quoted(heading)}.${suggestion(heading, known)} It has ${known.join(', ')}.`,
  );
}

export function totalsFigure(tables: readonly TotalsTable[], options: TotalsOptions = {}): Figure {
  const hasPotential = havePotential(tables);
  const { fields = usualFields(hasPotential), window, log, range } = options;
  const [{ units: first }] = tables;
  const units = tables.every(({ units }) => units && first && !unitsDiffer(units, first))
    ? first
    : undefined;
  const panels = fields.map((field): Panel => {
    const heading = field.toLowerCase();
    const series = tables.map((table): Series => {
      const label = tables.length > 1 ? table.label : undefined;
      return { x: columnOf(table, 'time'), y: columnOf(table, heading), label };
    });
    const [, powers] = powersOfTotals.find(([pattern]) => pattern.test(heading)) ?? [];
    return {
      x: { label: withUnit('time', timePowers, units), range: window?.[0] },
      y: {
        label: withUnit(labelOf(heading, hasPotential), powers, units),
        log,
        range,
        include: [0],
      },
      series,
    };
  });
  return { title: options.title ?? (tables.length === 1 ? tables[0].label : undefined), panels };
}
