/** What to tell the user about a scheme and the Courant numbers that it met. */
import type { Assembly } from './assemble.ts';
import type { Cells } from './cells.ts';
import { indices, smallest, withoutRoundOff } from './numerics.ts';
import type { Step } from './parts.ts';

const shown = (value: number): string => String(Number(value.toPrecision(4)));
const slack = 1 + 1e-9;

export class Cautions {
  /** The greatest Courant number so far. */
  courant = 0;
  #leastCourant = Infinity;
  #fromCheck?: string[];
  readonly #assembly: Assembly;
  readonly #isStableAt: (courant: number) => boolean | undefined;

  /** `isStableAt` measures; it is asked only if the user has replaced the scheme's stepper. */
  constructor(assembly: Assembly, isStableAt: (courant: number) => boolean | undefined) {
    this.#assembly = assembly;
    this.#isStableAt = isStableAt;
  }

  /** Call before each step. */
  note(cells: Cells, step: Step): void {
    const { method, law } = this.#assembly;
    const uneven = 'This scheme assumes equal cells, and loses accuracy where their width changes.';
    this.#fromCheck ??= [
      method.check?.(cells, step) ?? [],
      !method.anyGrid && cells.grid.widths.some((width) => width !== 1) ? uneven : [],
    ].flat();
    this.courant = Math.max(this.courant, step.lambda * step.speed);
    if (!method.stable?.[0]) return;
    const speeds = indices(cells.grid.count).flatMap((j) => law.speeds(cells.state(j)));
    const slowest = smallest(
      speeds
        .map(withoutRoundOff(speeds))
        .filter((speed) => speed !== 0)
        .map(Math.abs),
    );
    this.#leastCourant = Math.min(this.#leastCourant, step.lambda * slowest);
  }

  warnings(): string[] {
    const { conservative, caveats = [] } = this.#assembly.method;
    const drifts = 'This scheme does not conserve: totals drift, and shocks can lag or lead.';
    return [
      ...this.#courantWarnings(),
      ...(this.#fromCheck ?? []),
      ...(conservative === false ? [drifts] : []),
      ...caveats,
    ];
  }

  #courantWarnings(): string[] {
    const { method, keys } = this.#assembly;
    const courant = `Courant number ${shown(this.courant)}`;
    if (keys.isGiven('stepper') && this.courant > 0) {
      const isStable = this.#isStableAt(this.courant);
      if (isStable) return [];
      if (isStable === false) return [`With this stepper, advection is unstable at ${courant}.`];
    }
    const [low, high] = method.stable ?? [0, 1];
    if (high === 0) return ['This scheme is unstable at every Courant number.'];
    const range = `the scheme is stable from ${shown(low)} to ${shown(high)}`;
    if (this.courant > high * slack) return [`${courant} is unstable: ${range}.`];
    if (this.#leastCourant * slack < low) {
      return [
        `Courant number ${shown(this.#leastCourant)} is unstable: ${range}. A slow wave or a ` +
          'shortened last step can fall below that range; timestep=equal shortens no step.',
      ];
    }
    const { proved } = method;
    if (!proved || this.courant <= proved.upTo * slack) return [];
    return [`${proved.claim} is proved only up to ${shown(proved.upTo)}, not at ${courant}.`];
  }
}
