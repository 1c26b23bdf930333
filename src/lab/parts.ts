/**
 * The kinds of part. Every step is one update U_j ← U_j − λ (F_{j+½} − F_{j−½}): a flux rule gives F
 * from the cells, a stepper blends the F of its stages, a treatment adds the law's source, a pass
 * follows with a second F, and monitors watch.
 */
import type { Cells } from './cells.ts';
import type { Fluxes } from './face-fluxes.ts';
import type { Keys, Settings } from './keys.ts';
import type { Law, Source } from './laws/law.ts';

export interface Step {
  dt: number;
  /** dt/dx */
  lambda: number;
  /** The greatest wave speed now, and at the start of the run. */
  speed: number;
  initialSpeed: number;
  /** The Courant number asked for, which a shortened last step does not reach. */
  courant: number;
}

export type FluxRule = (cells: Cells, step: Step) => Fluxes;

/** Gives the flux of the whole step. */
export type Stepper = (cells: Cells, flux: FluxRule, step: Step) => Fluxes;

export interface Transport {
  flux: FluxRule;
  stepper: Stepper;
}

export interface Advance {
  after: Cells;
  /** The flux of the whole step. */
  fluxes: Fluxes;
}

/** Takes one step of a law with a source. */
export type Treatment = (cells: Cells, source: Source, transport: Transport, step: Step) => Advance;

/** A finished step, as a monitor sees it. */
export interface StepRecord extends Advance {
  before: Cells;
  step: Step;
  /** At the end of the step. */
  time: number;
  flux: FluxRule;
}

/** R_j, the entropy made in cell j. A cell entropy inequality is R_j ≤ 0. */
export type EntropyResidual = (record: StepRecord) => (j: number) => number;

/** What a scheme builds. Parts that it leaves out are chosen by their keys. */
export interface Method {
  flux: FluxRule;
  stepper?: Stepper;
  treatment?: Treatment;
  entropy?: EntropyResidual;
  /** The default Courant number; else 0.8. */
  courant?: number;
  /** The Courant numbers at which it is stable; else 0 to 1. */
  stable?: readonly [number, number];
  /** A theorem's narrower condition: what it promises, up to which Courant number. */
  proved?: { claim: string; upTo: number };
  conservative?: boolean;
  /** Whether it keeps its order on cells of unequal width. */
  anyGrid?: boolean;
  /** Printed as warnings with every run: what the scheme does not do that its paper says. */
  caveats?: readonly string[];
  /** Sees the first step. Throws an `InputError` to refuse it, or returns a warning. */
  check?(cells: Cells, step: Step): string | undefined;
}

export interface Context {
  keys: Keys;
  law: Law;
}

/** Makes a part from the keys that it asks for. */
export type Builder<T> = (context: Context) => T;

export interface Scheme {
  summary: string;
  citation?: string;
  /** Its choice of parts, as values of keys. */
  preset?: Settings;
  /** The law to use when neither the user nor the problem names one; else advection. */
  law?: string;
  build: Builder<Method>;
}

/** Builds the part that `key` chooses from `table`. */
export function choosePart<T>(
  context: Context,
  key: string,
  table: Record<string, Builder<T>>,
  meaning: string,
  fallback?: string,
): T {
  return context.keys.choice(key, table, meaning, fallback)(context);
}

/** Where a paper's formula fails, the key `form` chooses between it and its repair. */
export function isPrinted({ keys }: Context, fallback: 'printed' | 'repaired'): boolean {
  const forms = { printed: true, repaired: false };
  return keys.choice('form', forms, 'as the paper prints it, or repaired', fallback);
}
