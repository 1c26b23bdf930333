/** Particles and meshes from the gas at a list of sites. */
import { InputError } from '../../core/errors.ts';
import type { Mesh, Particles, Triple } from '../../core/state.ts';
import { internalEnergyOf } from '../../physics/gas.ts';
import { cubicSpline } from '../../physics/kernels/cubic-spline.ts';
import { norm, subtract } from '../../physics/vector.ts';
import { shortNumber } from '../../simulation/messages.ts';
import { consecutiveIds } from '../../simulation/particles.ts';
import type { Site } from '../placement/sites.ts';
import type { Primitive, Setup } from '../problem.ts';

export type Element = Site & Primitive;

type Outline = Pick<Particles, 'dimension' | 'box' | 'problem'> & { gamma: number };

/** Refuses gas that cannot be, which a user's function or an extreme option may give. */
export function checkedGas(gas: Primitive, position: Triple): Primitive {
  const { density, pressure, velocity } = gas;
  if (density >= 0 && pressure >= 0 && Number.isFinite(density + pressure + norm(velocity))) {
    return gas;
  }
  throw new InputError(
    `At (${position.map(shortNumber).join(', ')}) the gas has density ${density}, ` +
      `pressure ${pressure} and velocity (${velocity.join(', ')}). All must be finite, ` +
      'and density and pressure not negative.',
  );
}

/** Heats whole shells of equally distant elements, which keeps the layout's symmetry. */
export function addBlast(elements: Element[], blast: Setup['blast'], gamma: number): void {
  if (!blast) return;
  const distances = Float64Array.from(elements, (e) => norm(subtract(e.position, blast.centre)));
  const radius = distances.toSorted()[Math.min(blast.count, elements.length) - 1] * (1 + 1e-9);
  const heated = elements.filter((_, i) => distances[i] <= radius);
  const volume = heated.reduce((total, { mass, density }) => total + mass / density, 0);
  for (const element of heated) element.pressure += ((gamma - 1) * blast.energy) / volume;
}

function vectors(elements: readonly Element[], field: 'position' | 'velocity'): Float64Array {
  const values = new Float64Array(3 * elements.length);
  elements.forEach((element, i) => values.set(element[field], 3 * i));
  return values;
}

function scalars(elements: readonly Element[], value: (e: Element) => number): Float64Array {
  return new Float64Array(elements.length).map((_, i) => value(elements[i]));
}

/** Density, pressure and support radius are the nominal ones; a solver finds its own. */
export function particlesOf(elements: readonly Element[], outline: Outline): Particles {
  const { dimension } = outline;
  const reach =
    cubicSpline.defaultEta * Math.sqrt(cubicSpline.shape(dimension).supportRatioSquared);
  return {
    ...outline,
    kind: 'particles',
    time: 0,
    count: elements.length,
    id: consecutiveIds(elements.length),
    position: vectors(elements, 'position'),
    velocity: vectors(elements, 'velocity'),
    mass: scalars(elements, (e) => e.mass),
    internalEnergy: scalars(elements, (e) => internalEnergyOf(outline, e.density, e.pressure)),
    density: scalars(elements, (e) => e.density),
    pressure: scalars(elements, (e) => e.pressure),
    supportRadius: scalars(elements, (e) => reach * (e.mass / e.density) ** (1 / dimension)),
  };
}

export function meshOf(elements: readonly Element[], cells: Triple, outline: Outline): Mesh {
  return {
    ...outline,
    kind: 'mesh',
    time: 0,
    cells,
    velocity: vectors(elements, 'velocity'),
    density: scalars(elements, (e) => e.density),
    pressure: scalars(elements, (e) => e.pressure),
  };
}
