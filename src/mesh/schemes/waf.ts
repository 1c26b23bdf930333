/**
 * The weighted average flux (Toro, section 14.3), written as Godunov's flux and a correction from
 * each wave:  F = F_Godunov + ½ Σ sign(c) (1 − |c|) φ ΔF,  where c is the wave's Courant number.
 */
import { eulerFlux, minus, plusScaled } from '../../physics/riemann/euler.ts';
import { contactSpeed } from '../../physics/riemann/solution.ts';
import type { Flux } from '../../physics/riemann/solver.ts';
import { hasVacuum, vacuumFlux } from '../../physics/riemann/vacuum.ts';
import { fluxOn } from '../../physics/riemann/wave.ts';
import type { Vector } from '../../physics/vector.ts';
import { gasDynamics, sideOfCell } from '../equations.ts';
import { shearOf, withShear } from './face-flux.ts';
import { jumpAt, jumpSizesFor, limitedJump, wafLimiter } from './limiting.ts';
import type { Line, MeshScheme, Method } from './scheme.ts';

interface FaceSolution {
  flux: Flux;
  /** The left wave, the contact and the right wave. The limiter judges them by their density jumps. */
  waves: { courant: number; jump: number; fluxJump: Flux }[];
}

const fluxToList = ({ mass, momentum, energy }: Flux): Vector => [mass, momentum, energy];
const listToFlux = ([mass, momentum, energy]: Vector): Flux => ({ mass, momentum, energy });

const pack = ({ flux, waves }: FaceSolution): Vector => [
  ...fluxToList(flux),
  ...waves.flatMap((wave) => [wave.courant, wave.jump, ...fluxToList(wave.fluxJump)]),
];

const unpack = (list: Vector): FaceSolution => ({
  flux: listToFlux(list),
  waves: [3, 8, 13].map((k) => ({
    courant: list[k],
    jump: list[k + 1],
    fluxJump: listToFlux(list.slice(k + 2)),
  })),
});

function solveFace(line: Line, { gas, riemann }: Method, face: number): FaceSolution {
  const [left, right] = [face - 1, face].map((i) => sideOfCell(line.cell(i)));
  if (hasVacuum(gas, left, right)) {
    const noWave = { courant: 0, jump: 0, fluxJump: listToFlux([0, 0, 0]) };
    return { flux: vacuumFlux(gas, left, right), waves: [noWave, noWave, noWave] };
  }
  const [first, last] = riemann.waves!(gas, left, right);
  const speeds = [first.head, contactSpeed([first, last]), last.head];
  const states = [left, first.behind, last.behind, right];
  const fluxes = [eulerFlux(gas, left), first.flux, last.flux, eulerFlux(gas, right)];
  return {
    flux: speeds[1] >= 0 ? fluxOn(gas, left, -1, first) : fluxOn(gas, right, 1, last),
    waves: speeds.map((speed, k) => ({
      courant: speed * line.ratio,
      jump: states[k + 1].density - states[k].density,
      fluxJump: minus(fluxes[k + 1], fluxes[k]),
    })),
  };
}

/** A wave's value at the two faces upwind of this one, at this one, and at the next. */
const byWind = (courant: number, at: (offset: number) => number): Vector =>
  [-2, -1, 0, 1].map((offset) => (courant >= 0 ? at(offset) : at(-offset)));

const weightOf = (courant: number): number =>
  0.5 * Math.sign(courant) * Math.max(0, 1 - Math.abs(courant));

export const waf: MeshScheme = {
  summary: 'The weighted average flux, second order',
  equations: gasDynamics,
  limits: 'faces',
  needsWaves: true,
  strangSweeps: true,
  fluxes(line, method) {
    const limiter = wafLimiter(method.limiter);
    const kept = line.keep(2, 3, (face) => pack(solveFace(line, method, face)));
    // The shear waves travel with the contact, and follow the three others in these lists.
    const wavesAt = (face: number): { courant: number; jump: number }[] => {
      const { waves } = unpack(kept(face));
      return [...waves, ...shearOf(jumpAt(line, face)).map((jump) => ({ ...waves[1], jump }))];
    };
    const sizes = jumpSizesFor(limiter, line, line.width, (face) =>
      wavesAt(face).map((wave) => wave.jump),
    );

    return (face) => {
      const corrections = wavesAt(face).map(({ courant }, k) => {
        const jumps = byWind(courant, (offset) => wavesAt(face + offset)[k].jump);
        const courants = byWind(courant, (offset) =>
          Math.min(1, Math.abs(wavesAt(face + offset)[k].courant)),
        );
        return weightOf(courant) * limitedJump(limiter, jumps, courants.slice(1, 3), sizes[k]);
      });
      const { flux: godunov, waves } = unpack(kept(face));
      const flux = waves.reduce(
        (sum, { jump, fluxJump }, k) =>
          plusScaled(sum, jump !== 0 ? corrections[k] / jump : 0, fluxJump),
        godunov,
      );
      const upwind = shearOf(godunov.mass >= 0 ? line.cell(face - 1) : line.cell(face));
      return withShear(
        method.gas,
        flux,
        upwind.map((velocity, k) => velocity + corrections[3 + k]),
      );
    };
  },
};
