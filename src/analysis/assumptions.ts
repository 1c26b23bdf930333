/** Whether a run had the physics that its problem's solution takes for granted. */
import type { State } from '../core/state.ts';
import type { Setup } from '../problems/problem.ts';
import { axisNames, shortNumber } from '../simulation/messages.ts';
import type { GivenParameters } from '../simulation/parameters/keys.ts';
import { parseParameters } from '../simulation/parameters/parse.ts';
import { resolveParameters } from '../simulation/parameters/resolve.ts';

/** The problem's parameters in the form in which a snapshot records them. */
export const neededParameters = (setup: Setup, { kind, dimension }: State): GivenParameters =>
  resolveParameters(parseParameters(setup.parameters), { kind, dimension });

const physicalKey = /^(boundary_[xyz]|eos|gravity_constant|sources|src_.*|inflow_.*)$/;

function inWords(value: unknown): string {
  const items = [value].flat().map((item) => (typeof item === 'number' ? shortNumber(item) : item));
  return [...new Set(items)].join(', ') || 'NONE';
}

function changedParameters(setup: Setup, state: State, run: Record<string, unknown>): string[] {
  return Object.entries(neededParameters(setup, state))
    .filter(([name]) => physicalKey.test(name) && !(name === 'boundary_x' && setup.anyEnds))
    .filter(([name, value]) => value !== undefined && run[name] !== undefined)
    .filter(([name, value]) => inWords(value) !== inWords(run[name]))
    .map(
      ([name, value]) =>
        `The solution is for ${name} = ${inWords(value)}, but the run had ${inWords(run[name])}.`,
    );
}

function changedSides({ extent, anyEnds }: Setup, { box }: State): string[] {
  return extent.flatMap(([low, high], axis) => {
    const [from, to] = [box.origin[axis], box.origin[axis] + box.size[axis]];
    const fits = Math.abs(from - low) + Math.abs(to - high) < 1e-6 * (high - low);
    if (fits || anyEnds) return [];
    const span = (a: number, b: number): string => `${shortNumber(a)} to ${shortNumber(b)}`;
    return [
      `The solution is for ${axisNames[axis]} from ${span(low, high)}, but the box runs from ${span(from, to)}.`,
    ];
  });
}

export const assumptionsBroken = (setup: Setup, state: State, run?: GivenParameters): string[] => [
  ...changedSides(setup, state),
  ...(run ? changedParameters(setup, state, run) : []),
];
