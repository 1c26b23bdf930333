/**
 * What self-gravity keeps. Its tree is binary, and has the cells for its leaves: the root is node 1, and
 * the children of node n are 2n and 2n + 1.
 */
import { zeroLocal, zeroMoments } from '../../../physics/multipoles.ts';
import { scale, type Vector } from '../../../physics/vector.ts';
import type { Context } from '../../base/module.ts';
import { isCounted, type Particle } from '../../base/particle.ts';
import { int, type StoreOf, type TableDeclaration } from '../../base/tables.ts';
import { cellSize } from '../../base/tree-shape.ts';
import { listField, scalarField, vectorField, type Values } from '../../fields/field.ts';

export interface GravityOptions {
  G: number;
  /** 1/H of a fixed softening; absent if each particle has its own H. */
  inverseSupport?: number;
  tolerance: number;
}

export const fields = {
  /** The acceleration when the particle's step began, and now. */
  selfGravity: vectorField({ stored: 'SelfGravity' }),
  newSelfGravity: vectorField(),
};

/** ζ W′ = this times w′(q), for the force that comes from a softening that changes. */
export const adaptiveFields = { softeningTerm: scalarField({ stored: 'SofteningTerm' }) };

export type Gravitating = Particle & Values<typeof fields & typeof adaptiveFields>;

export const gravityControl = {
  firstLeaf: int,
  leafLevel: int,
  /** Of each list of the walk. */
  walkCapacity: int,
  /** One over the tree's unit of length. In that unit, float32 holds R⁻⁶ for any R that can occur. */
  perTreeLength: scalarField(),
};

/** In the tree's units. */
const node = {
  /** Of mass; and the distance from there to the farthest particle. */
  centre: vectorField({ type: 'box' }),
  radius: scalarField(),
  mass: scalarField(),
  /** The largest H of a softening inside, and the least error in g that a particle there allows. */
  support: scalarField(),
  allowedError: scalarField(),
  moments: listField(zeroMoments().length, { group: 'moments' }),
};
export type Node = Values<typeof node>;

/** A node on the way from the root to the leaf in hand, and where its list of `deferred` nodes lies. */
const level = { node: int, start: int, end: int, local: listField(zeroLocal().length) };

/** The leaves whose particles are summed directly at one time. */
export const leavesAtOnce = 32;

export const leafLevelOf = (cellCount: number): number =>
  Math.ceil(Math.log2(Math.max(1, cellCount)));

const ofThread = { scratch: true, perThread: true };
const nodeList = { ...ofThread, fields: { value: int }, rows: () => 256 };
const sourceList = {
  ...ofThread,
  fields: { value: scalarField() },
  rows: () => leavesAtOnce * cellSize,
};

/** The nodes that a node has yet to judge; leaves to its children; takes whole; and takes by the leaf rule. */
export const walkLists = {
  undecided: nodeList,
  deferred: nodeList,
  far: nodeList,
  oneSided: nodeList,
};

export const tables = {
  multipoles: { fields: node, rows: ({ cellCount }) => 2 << leafLevelOf(cellCount), scratch: true },
  levels: { ...ofThread, fields: level, rows: () => 32 },
  ...walkLists,
  ...{ sourceX: sourceList, sourceY: sourceList, sourceZ: sourceList, sourceMass: sourceList },
  ...{ sourceInverseSupport: sourceList, sourceSofteningTerm: sourceList },
} satisfies Record<string, TableDeclaration>;

export type GravityContext = Context<Gravitating> & {
  control: Values<typeof gravityControl>;
  store: StoreOf<typeof tables>;
  options: GravityOptions;
};

/** From one box position to another, in the tree's unit. */
export const offsetOf = ({ space, control }: GravityContext, from: Vector, to: Vector): Vector =>
  scale(control.perTreeLength, space.separation(from, to));

/** Of a particle's softening, in the tree's unit. */
export const inverseSupportOf = ({ options, control }: GravityContext, i: Particle): number =>
  (options.inverseSupport ?? i.inverseSupport) / control.perTreeLength;

/** An image in a wall attracts nothing. */
export const massOf = ({ model }: GravityContext, i: Particle): number =>
  !model.hasGhosts || isCounted(i.role) ? i.mass : 0;
