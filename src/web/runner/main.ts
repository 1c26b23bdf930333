/** The worker: steps the runs in short bursts, and sends a frame after each. */
import type { Display, DroppedGas, Reply, Request, Settings } from '../protocol.ts';
import { frameOf } from './frame.ts';
import { browserPlatform } from './platform.ts';
import { Run } from './run.ts';
import { droppedStart, problemStart } from './start.ts';

/** A quick run is held back to last this long, so that it can be watched. */
const shortestRunMilliseconds = 4000;
const frameMilliseconds = 40;

let runs: Run[] = [];
let display: Display;
let redrawTimer: ReturnType<typeof setTimeout> | undefined;
let isPlaying = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let drawMilliseconds = 0;
let lastBurst = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function draw(): void {
  clearTimeout(redrawTimer);
  if (runs.length === 0) return;
  const started = performance.now();
  reply(frameOf(runs, display));
  drawMilliseconds = performance.now() - started;
}

/** Stepping this one keeps the runs within a step of each other. */
function laggard(): Run | undefined {
  return runs.filter(({ isFinished }) => !isFinished).sort((a, b) => a.progress - b.progress)[0];
}

function burst(): void {
  if (!isPlaying) return;
  const started = performance.now();
  const target = (laggard()?.progress ?? 1) + (started - lastBurst) / shortestRunMilliseconds;
  // Drawing gets at most a third of the time.
  const deadline = started + Math.max(frameMilliseconds, 2 * drawMilliseconds);
  lastBurst = started;
  let run = laggard();
  do {
    run?.step();
    run = laggard();
  } while (run && run.progress < target && performance.now() < deadline);
  draw();
  if (run)
    timer = setTimeout(() => enqueue(burst), started + frameMilliseconds - performance.now());
}

function stepOnce(): void {
  const waiting = new Set(runs.filter(({ isFinished }) => !isFinished));
  while (waiting.size > 0) {
    const run = laggard()!;
    run.step();
    waiting.delete(run);
  }
  draw();
}

async function start(settings: Settings, dropped?: DroppedGas): Promise<void> {
  const platform = browserPlatform();
  const warnings: string[] = [];
  for (const solver of [settings.solver, settings.versus].filter((name) => name !== '')) {
    const gas = dropped
      ? droppedStart(dropped, solver)
      : await problemStart(settings, solver, platform);
    runs.push(
      await Run.start(gas, settings, solver, platform, (warning) => warnings.push(warning)),
    );
  }
  const recipes = runs.map(({ recipe }) => recipe);
  reply({ type: 'started', threads: platform.threads, recipes, warnings });
  draw();
}

function handle(request: Request): void | Promise<void> {
  if ('display' in request) display = request.display;
  if (request.type === 'start') return start(request.settings, request.dropped);
  if (runs.length === 0) return;
  if (request.type === 'show') {
    // A drag asks faster than pictures are drawn, so the requests that wait are taken first.
    clearTimeout(redrawTimer);
    redrawTimer = setTimeout(() => enqueue(draw), 10);
    return;
  }
  clearTimeout(timer);
  isPlaying = request.type === 'play';
  lastBurst = performance.now();
  return request.type === 'step' ? stepOnce() : burst();
}

let queue = Promise.resolve();

/** Runs tasks in order, each after the last has ended. A failure ends the runs. */
function enqueue(task: () => void | Promise<void>): void {
  queue = queue.then(task).catch((error: Error) => {
    for (const { simulation } of runs) simulation.close();
    runs = [];
    isPlaying = false;
    reply({ type: 'failed', message: error.message });
  });
}

addEventListener('message', ({ data }: MessageEvent<Request>) => enqueue(() => handle(data)));
