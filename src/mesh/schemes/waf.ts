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
import { areAlike, shearOf, withShear } from './face-flux.ts';
import { jumpAt, jumpSizesFor, limitedJump, sparingSound, wafLimiter } from './limiting.ts';
import type { Line, MeshScheme, Method } from './scheme.ts';

interface FaceWave {
  courant: number;
  /** In density, by which the limiter judges the wave. */
  jump: number;
  fluxJump: Flux;
}

interface FaceSolution {
  flux: Flux;
  /** The left wave, the right wave and the contact: summed in this order, a mirror image rounds alike. */
  waves: FaceWave[];
}

const fluxToList = ({ mass, momentum, energy }: Flux): Vector => [mass, momentum, energy];
const listToFlux = ([mass, momentum, energy]: Vector): Flux => ({ mass, momentum, energy });

const noFlux = listToFlux([0, 0, 0]);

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

/** A jump in shear may still cross the face, at `courant`. */
function withoutWaves(flux: Flux, courant: number): FaceSolution {
  const wave = { courant, jump: 0, fluxJump: noFlux };
  return { flux, waves: [wave, wave, wave] };
}

function solveFace(line: Line, { gas, riemann }: Method, face: number): FaceSolution {
  const [left, right] = [face - 1, face].map((i) => sideOfCell(line.cell(i)));
  if (areAlike(left, right)) return withoutWaves(eulerFlux(gas, left), left.velocity * line.ratio);
  if (hasVacuum(gas, left, right)) return withoutWaves(vacuumFlux(gas, left, right), 0);
  const [first, last] = riemann.waves!(gas, left, right);
  const contact = contactSpeed([first, last]);
  const states = [left, first.behind, last.behind, right];
  const fluxes = [eulerFlux(gas, left), first.flux, last.flux, eulerFlux(gas, right)];
  const wave = (k: number, speed: number): FaceWave => ({
    courant: speed * line.ratio,
    jump: states[k + 1].density - states[k].density,
    fluxJump: minus(fluxes[k + 1], fluxes[k]),
  });
  return {
    flux: contact >= 0 ? fluxOn(gas, left, -1, first) : fluxOn(gas, right, 1, last),
    waves: [wave(0, first.head), wave(2, last.head), wave(1, contact)],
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
    const wavesAt = (face: number): FaceWave[] => {
      const { waves } = unpack(kept(face));
      return [...waves, ...shearOf(jumpAt(line, face)).map((jump) => ({ ...waves[2], jump }))];
    };
    const sizes = jumpSizesFor(limiter, line, line.width, (face) =>
      wavesAt(face).map((wave) => wave.jump),
    );

    return (face) => {
      const { flux: godunov, waves } = unpack(kept(face));
      const upwind = shearOf(godunov.mass >= 0 ? line.cell(face - 1) : line.cell(face));
      if (wavesAt(face).every(({ jump }) => jump === 0))
        return withShear(method.gas, godunov, upwind);

      const corrections = wavesAt(face).map(({ courant }, k) => {
        const jumps = byWind(courant, (offset) => wavesAt(face + offset)[k].jump);
        const courants = byWind(courant, (offset) =>
          Math.min(1, Math.abs(wavesAt(face + offset)[k].courant)),
        );
        return (
          weightOf(courant) *
          limitedJump(limiter, jumps, courants.slice(1, 3), sparingSound(sizes)[k])
        );
      });
      const correction = waves.reduce(
        (sum, { jump, fluxJump }, k) =>
          plusScaled(sum, jump !== 0 ? corrections[k] / jump : 0, fluxJump),
        noFlux,
      );
      return withShear(
        method.gas,
        plusScaled(godunov, 1, correction),
        upwind.map((velocity, k) => velocity + corrections[3 + k]),
      );
    };
  },
};
