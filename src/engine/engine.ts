/** Runs the passes of a program over blocks of work, on all threads. Knows no physics. */
import { RunError } from '../core/errors.ts';
import { addresses, laneCount } from './layout.ts';
import type { Part } from './layout.ts';
import { Memory } from './memory.ts';
import type { Platform } from './platform.ts';
import type { Program } from './program.ts';
import type { Binary } from './wasm/assemble.ts';
import { spinsBeforeSleep, stretch, word, workerScript } from './worker.ts';
import type { WorkerStart } from './worker.ts';

interface Pass {
  number: number;
  callsHost: boolean;
  writes: number[];
  run(block: number, thread: number): void;
}

const waitMilliseconds = 100;
/** No block takes a minute, so a thread that holds one for that long is gone. */
const longestWaits = 600;

export class Engine {
  readonly memory: Memory;
  /** Wall seconds so far, by pass. */
  readonly seconds: Record<string, number> = {};
  private readonly passes = new Map<string, Pass>();
  private readonly program: Program;
  private readonly platform: Platform;
  private readonly module: WebAssembly.Module;
  private readonly words: Int32Array;
  private readonly workers: Promise<{ stop(): void } | undefined>[] = [];

  static async start(program: Program, platform: Platform): Promise<Engine> {
    const build = async (source: Platform): Promise<Binary> =>
      (await import('./wasm/assemble.ts')).assemble(program, source);
    const binary = await (platform.cached?.(program, build) ?? build(platform));
    return new Engine(program, platform, binary, await WebAssembly.compile(binary.bytes));
  }

  private constructor(
    program: Program,
    platform: Platform,
    binary: Binary,
    module: WebAssembly.Module,
  ) {
    this.program = program;
    this.platform = platform;
    this.module = module;
    this.memory = new Memory(program.tables, platform.threads, platform.allocate, platform.checked);
    this.words = new Int32Array(this.memory.wasm.buffer, 0, this.memory.headerWords);
    const imports = { memory: this.memory.wasm, host: this.callHost.bind(this) };
    const { exports } = new WebAssembly.Instance(module, { engine: imports });
    binary.passes.forEach(({ name, ...traits }, number) => {
      this.passes.set(name, { number, ...traits, run: exports[name] as Pass['run'] });
    });
  }

  has(name: string): boolean {
    return this.passes.has(name);
  }

  mayChange(name: string, { entry }: Part): boolean {
    return this.passes.get(name)!.writes.includes(entry);
  }

  /** Runs a pass on the blocks from `start` up to `end`, in any order, and waits for them all. */
  run(name: string, end: number, start = 0): void {
    const pass = this.passes.get(name)!;
    try {
      this.timed(name, () => {
        if (this.platform.threads > 1 && end - start > 1 && !pass.callsHost) {
          this.share(pass, start, end);
        } else for (let block = start; block < end; block++) pass.run(block, 0);
      });
    } catch (error) {
      throw this.overrunIn(name) ?? error;
    }
  }

  /** Books the time of some work under a name. */
  timed<T>(name: string, work: () => T): T {
    const start = performance.now();
    const result = work();
    this.seconds[name] = (this.seconds[name] ?? 0) + (performance.now() - start) / 1000;
    return result;
  }

  close(): void {
    if (this.workers.length === 0) return;
    Atomics.store(this.words, word.job, -1);
    Atomics.notify(this.words, word.job);
    for (const worker of this.workers.splice(0)) void worker.then((thread) => thread?.stop());
  }

  /** What checked mode has found, on any thread. */
  private overrunIn(pass: string): RangeError | undefined {
    const [entry, index] = new Int32Array(this.memory.wasm.buffer, addresses.fault, 2);
    const table = this.memory.layout.parts.find((part) => part.entry === entry)?.table;
    if (table === undefined) return undefined;
    return new RangeError(
      `The pass ${pass} used row ${index} of the table ${table}, which has ${this.memory.rows(table)}.`,
    );
  }

  private share(pass: Pass, start: number, end: number): void {
    const { words } = this;
    if (this.workers.length === 0) this.startWorkers();
    this.post(pass, start, end);
    for (const at of this.memory.stretches) {
      let done = 0;
      for (let left; (left = Atomics.sub(words, at + stretch.unclaimed, 1)) > 0; done++) {
        pass.run(words[at + stretch.end] - left, 0);
      }
      if (done > 0) Atomics.sub(words, word.unfinished, done);
    }
    this.waitForWorkers();
  }

  private post(pass: Pass, start: number, end: number): void {
    const { words } = this;
    const { stretches } = this.memory;
    const cut = (k: number): number => start + Math.ceil((k * (end - start)) / stretches.length);
    words[word.pass] = pass.number;
    Atomics.store(words, word.unfinished, end - start);
    stretches.forEach((at, k) => {
      words[at + stretch.end] = cut(k + 1);
      Atomics.store(words, at + stretch.unclaimed, cut(k + 1) - cut(k));
    });
    Atomics.store(words, word.job, (words[word.job] + 1) & 0x3fffffff);
    Atomics.notify(words, word.job, end - start - 1);
  }

  private waitForWorkers(): void {
    const { words } = this;
    for (let spin = 0; spin < spinsBeforeSleep && Atomics.load(words, word.unfinished) > 0; spin++);
    // Waits are counted, not timed, so that a suspended process does not give up on waking.
    for (let waits = 0, left; (left = Atomics.load(words, word.unfinished)) > 0; waits++) {
      if (Atomics.load(words, word.failed) || waits > longestWaits) {
        throw new RunError('A worker thread died. Resume the run from its last checkpoint.');
      }
      Atomics.wait(words, word.unfinished, left, waitMilliseconds);
    }
  }

  /** Workers join in when they are ready. One that fails to start leaves more for the others. */
  private startWorkers(): void {
    const passes = [...this.passes.keys()];
    for (let thread = 1; thread < this.platform.threads; thread++) {
      const message: WorkerStart = {
        module: this.module,
        memory: this.memory.wasm,
        passes,
        thread,
        stretches: this.memory.stretches,
      };
      this.workers.push(this.platform.startThread(workerScript, message).catch(() => undefined));
    }
  }

  /** The inputs lie at `address`, lane by lane, and the results replace them. */
  private callHost(callee: number, address: number, inputCount: number, lanes: number): void {
    const { call, results } = this.program.host![callee];
    const length = laneCount * Math.max(inputCount, results);
    const values = new Float64Array(this.memory.wasm.buffer, address, length);
    for (let lane = 0; lane < laneCount; lane++) {
      if (!((lanes >> lane) & 1)) continue;
      const inputs = Array.from({ length: inputCount }, (_, k) => values[k * laneCount + lane]);
      call(...inputs).forEach((result, k) => (values[k * laneCount + lane] = result));
    }
  }
}
