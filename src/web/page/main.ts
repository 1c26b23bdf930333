/** The page's controls. Each run has a worker of its own, which a reset simply ends. */
import type { Catalogue } from '../catalogue.ts';
import type { DroppedGas, Reply, Request, Settings, Zoom } from '../protocol.ts';
import { byId, create, workerUrl } from './dom.ts';
import { listenForFiles, readFiles, stopReading } from './drop.ts';
import { fillForm } from './form.ts';
import { showFrame, showRecipes } from './results.ts';
import { displayOf, openingQuery, queryOf, readSettings } from './settings.ts';
import { listenForZoom } from './zoom.ts';

/** Filled in by ../build.ts. */
declare const CATALOGUE: Catalogue;
declare const RUNNER_SCRIPT: string;

type Phase = 'Starting' | 'Paused' | 'Running' | 'Finished' | 'Stopped';

const displayFlags = ['log', 'dots', 'arrows'];
const runnerUrl = workerUrl(RUNNER_SCRIPT);
let worker: Worker | undefined;
let phase: Phase = 'Starting';
/** Whether the user wants the run to go on; it outlasts a change of settings. */
let isPlaying = false;
let settings: Settings;
/** It stands in for the problem, the dimension and the resolution. */
let dropped: DroppedGas | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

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

function writeAddress(): void {
  clearTimeout(addressTimer);
  history.replaceState(null, '', `?${queryOf(settings)}`);
}

/** Takes the settings that `query` asks for, and returns what is wrong with them. */
function adopt(query: URLSearchParams): string[] {
  const reading = readSettings(query, CATALOGUE);
  settings = reading.settings;
  fillForm(reading, CATALOGUE, dropped);
  byId('fields').classList.toggle('zoomed', settings.zoom !== '');
  writeAddress();
  return reading.complaints;
}

function stopRun(): void {
  byId('messages').replaceChildren();
  enter('Starting');
  stopReading();
  worker?.terminate();
}

function restart(changes: Partial<Settings> = {}): void {
  stopRun();
  complain([...adopt(queryOf({ ...settings, ...changes })), ...(dropped?.warnings ?? [])]);
  worker = new Worker(runnerUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
  worker.onerror = ({ message }) => fail(`The solver could not run in this browser: ${message}`);
  send({ type: 'start', settings, display: displayOf(settings), dropped });
  if (isPlaying) send({ type: 'play' });
}

/** These have their meaning from the gas. */
const forOtherGas = { dim: '', n: '', tmax: '', zoom: '', centre: '' };

function change({ name, value, checked }: HTMLInputElement): void {
  if (name === 'field' || displayFlags.includes(name)) {
    adopt(queryOf({ ...settings, [name]: name === 'field' ? value : `${Number(checked)}` }));
    return send({ type: 'show', display: displayOf(settings) });
  }
  if (name === 'problem') dropped = undefined;
  const outdated = { problem: forOtherGas, dim: { n: '' } }[name];
  restart({ ...outdated, [name]: value });
}

function showZoom({ factor, centre }: Zoom): void {
  const short = (value: number): number => Number(value.toFixed(5));
  const isWhole = short(factor) === 1;
  settings.zoom = isWhole ? '' : `${short(factor)}`;
  settings.centre = isWhole ? '' : `${centre.map(short)}`;
  byId('fields').classList.toggle('zoomed', !isWhole);
  send({ type: 'show', display: displayOf(settings) });
  // Browsers refuse a new address at each move of the pointer.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(writeAddress, 200);
}

async function open(files: readonly File[]): Promise<void> {
  isPlaying = false;
  stopRun();
  try {
    dropped = await readFiles(files);
  } catch (error) {
    return fail((error as Error).message);
  }
  const method = {
    solver: dropped.parameters.solver,
    versus: '',
    riemann: '',
    limiter: '',
    kernel: '',
  };
  restart({ ...forOtherGas, ...method });
}

function setPlaying(wanted: boolean): void {
  const isOver = phase === 'Finished' || phase === 'Stopped';
  isPlaying = wanted;
  if (isOver && wanted) return restart();
  send({ type: wanted ? 'play' : 'pause' });
  enter(isOver || phase === 'Starting' ? phase : wanted ? 'Running' : 'Paused');
}

document.onchange = ({ target }) => change(target as HTMLInputElement);
byId('settings').onsubmit = (event) => event.preventDefault();
byId('play').onclick = () => setPlaying(!isPlaying);
byId('step').onclick = () => {
  setPlaying(false);
  send({ type: 'step' });
};
byId('reset').onclick = () => {
  isPlaying = false;
  restart();
};
listenForZoom(() => displayOf(settings).zoom, showZoom);
listenForFiles(open);

const isOpening = location.search === '';
isPlaying = isOpening && !matchMedia('(prefers-reduced-motion: reduce)').matches;
const complaints = adopt(new URLSearchParams(isOpening ? openingQuery : location.search));
restart();
complain(complaints);
