/** Shows the settings in their controls. */
import type { Catalogue } from '../catalogue.ts';
import type { DroppedGas } from '../protocol.ts';
import { byId, create } from './dom.ts';
import type { Reading } from './settings.ts';

const controlOf = (name: string): HTMLInputElement | null =>
  document.querySelector(`[name=${name}]`);

export function fillForm(
  { settings, choices }: Reading,
  catalogue: Catalogue,
  dropped?: DroppedGas,
): void {
  const shown = { ...settings };
  const lists = { ...choices };
  if (dropped) {
    const dim = `${dropped.state.dimension}`;
    Object.assign(shown, { problem: '', dim, n: '' });
    Object.assign(lists, { problem: ['', ...choices.problem!], dim: [dim] });
  }
  const blanks: Record<string, string | undefined> = { versus: 'none', problem: dropped?.name };
  for (const [name, value] of Object.entries(shown)) {
    const control = controlOf(name);
    if (!control) continue;
    const options = lists[name as keyof typeof lists]?.map((choice) =>
      create('option', { value: choice }, choice || (blanks[name] ?? 'default')),
    );
    if (options) control.replaceChildren(...options);
    if (control.type === 'checkbox') control.checked = value !== '';
    else control.value = value;
  }
  for (const name of ['dim', 'n']) controlOf(name)!.disabled = dropped !== undefined;
  for (const name of ['dots', 'arrows']) controlOf(name)!.disabled = shown.dim === '1';

  const solvers = [settings.solver, settings.versus].filter((solver) => solver !== '');
  byId('about').textContent = [
    ...(dropped ? [] : [`${catalogue.problems[settings.problem].summary}.`]),
    ...solvers.map((solver) => `${solver}: ${catalogue.solvers[solver]}.`),
  ].join(' ');
}
