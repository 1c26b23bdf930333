/** The page's controls. Each run has a worker of its own, which a reset simply ends. */
import type { Catalogue } from '../catalogue.ts';
import type { Reply, Request } from '../protocol.ts';
import { byId, create } from './dom.ts';
import { showFrame, showRecipes } from './results.ts';
import { queryOf, readSettings, type Reading } from './settings.ts';

/** Filled in by ../build.ts. A worker made from text also starts in a page opened from a disk. */
declare const CATALOGUE: Catalogue;
declare const RUNNER_SCRIPT: string;

type Phase = 'Starting' | 'Paused' | 'Running' | 'Finished' | 'Stopped';

const form = byId<HTMLFormElement>('settings');
const runnerUrl = URL.createObjectURL(new Blob([RUNNER_SCRIPT], { type: 'text/javascript' }));
let worker: Worker | undefined;
let phase: Phase = 'Starting';
/** Whether the user wants the run to go on; it outlasts a change of settings. */
let isPlaying = false;

function send(request: Request): void {
  worker?.postMessage(request);
}

function enter(next: Phase): void {
  phase = next;
  if (phase === 'Stopped' || phase === 'Finished') isPlaying = false;
  byId('play').textContent = isPlaying ? 'Pause' : 'Play';
  if (byId('status').textContent !== phase) byId('status').textContent = phase;
  document.body.dataset.phase = phase;
}

function complain(messages: readonly string[]): void {
  byId('messages').append(...messages.map((message) => create('p', {}, message)));
}

function fail(message: string): void {
  complain([message]);
  enter('Stopped');
}

function receive(reply: Reply): void {
  if (reply.type === 'failed') return fail(reply.message);
  if (reply.type === 'started') {
    complain(reply.warnings);
    showRecipes(reply.recipes);
    byId('threads').textContent = reply.threads === 1 ? '1 thread' : `${reply.threads} threads`;
    return;
  }
  void showFrame(reply);
  if (phase !== 'Stopped') enter(reply.isFinished ? 'Finished' : isPlaying ? 'Running' : 'Paused');
}

function fillForm({ settings, choices }: Reading): void {
  for (const [name, value] of Object.entries(settings)) {
    const control = form.elements.namedItem(name) as HTMLInputElement | HTMLSelectElement;
    const options = choices[name as keyof typeof choices]?.map((choice) =>
      create('option', { value: choice }, choice || (name === 'versus' ? 'none' : 'default')),
    );
    if (options) control.replaceChildren(...options);
    control.value = value;
  }
  const solvers = [settings.solver, settings.versus].filter((solver) => solver !== '');
  byId('about').textContent = [
    `${CATALOGUE.problems[settings.problem].summary}.`,
    ...solvers.map((solver) => `${solver}: ${CATALOGUE.solvers[solver]}.`),
  ].join(' ');
}

/** Puts the settings that `query` asks for in the form and in the address. */
function adopt(query: URLSearchParams): Reading {
  const reading = readSettings(query, CATALOGUE);
  fillForm(reading);
  history.replaceState(null, '', `?${queryOf(reading.settings)}`);
  return reading;
}

function restart(query = new URLSearchParams(location.search)): void {
  const { settings, complaints } = adopt(query);
  byId('messages').replaceChildren();
  complain(complaints);
  enter('Starting');
  worker?.terminate();
  worker = new Worker(runnerUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
  worker.onerror = ({ message }) => fail(`The solver could not run in this browser: ${message}`);
  send({ type: 'start', settings });
  if (isPlaying) send({ type: 'play' });
}

function change({ name, value }: HTMLInputElement): void {
  const query = new URLSearchParams(location.search);
  query.set(name, value);
  if (name === 'field') return send({ type: 'show', field: adopt(query).settings.field });
  // These have their meaning from the problem and the dimension.
  const outdated = { problem: ['dim', 'n', 'tmax'], dim: ['n'] }[name] ?? [];
  for (const setting of outdated) query.delete(setting);
  restart(query);
}

function setPlaying(wanted: boolean): void {
  const isOver = phase === 'Finished' || phase === 'Stopped';
  isPlaying = wanted;
  if (isOver && wanted) return restart();
  send({ type: wanted ? 'play' : 'pause' });
  enter(isOver || phase === 'Starting' ? phase : wanted ? 'Running' : 'Paused');
}

form.onchange = ({ target }) => change(target as HTMLInputElement);
form.onsubmit = (event) => event.preventDefault();
byId('play').onclick = () => setPlaying(!isPlaying);
byId('step').onclick = () => {
  setPlaying(false);
  send({ type: 'step' });
};
byId('reset').onclick = () => {
  isPlaying = false;
  restart();
};
restart();
