import { InputError } from '../../core/errors.ts';
import type { Gas } from '../../physics/gas.ts';
import type { Matrix, Vector } from '../../physics/vector.ts';
import type { Keys } from '../keys.ts';
import type { ScalarFlux } from './scalar-flux.ts';

/** One term of a jump, U_R − U_L = Σ strength · direction. */
export interface Wave {
  speed: number;
  strength: number;
  direction: Vector;
}

/** An eigenvalue of the Jacobian with its eigenvectors, left · right = 1. */
export interface Characteristic {
  speed: number;
  left: Vector;
  right: Vector;
}

/** The q of U_t + F_x = q(U). It changes one component. */
export interface Source {
  component: number;
  rate(state: Vector): Vector;
  /** −∂q/∂U of that component. */
  stiffness(state: Vector): number;
  /** The U with U − h q(U) = `target`. */
  solve(target: Vector, h: number): Vector;
  /** The exact solution of dU/dt = q after time h. */
  evolve(state: Vector, h: number): Vector;
}

/** A law with the source −R/τ, in primitive variables, for tracing characteristics. */
export interface Relaxation {
  tau: number;
  residual(primitive: Vector): Vector;
  /** At the face between two primitive states. */
  characteristics(left: Vector, right: Vector): Characteristic[];
  /** Whether a traced face state may be relaxed implicitly. Larger systems blow up if it is. */
  relaxesFaces: boolean;
}

/** Primitive variables at a place and time. */
export type Solution = (x: number, time: number) => Vector;

export interface InitialData {
  /** Primitive variables on the whole line: repeated if periodic, constant beyond open ends. */
  at(x: number): Vector;
  domain: readonly [number, number];
  isPeriodic: boolean;
  /** Present if the data is one jump on an open line. */
  jump?: { left: Vector; right: Vector; at: number };
}

/** U_t + F(U)_x = q(U). States are conserved variables unless called primitive. */
export interface Law {
  name: string;
  /** The primitive variables. Errors and monitors use the first. */
  fields: readonly string[];
  primitive(state: Vector): Vector;
  conserved(primitive: Vector): Vector;
  flux(state: Vector): Vector;
  /** The eigenvalues of the Jacobian, in rising order. */
  speeds(state: Vector): Vector;

  /** Roe's linearisation of a jump. */
  waves?(left: Vector, right: Vector): Wave[];
  characteristics?(state: Vector): Characteristic[];
  jacobian?(state: Vector): Matrix;
  scalar?: ScalarFlux;
  /** Present if the law is the Euler equations in a fixed frame. */
  gas?: Gas;
  source?: Source;
  relaxation?: Relaxation;
  /** The state seen in a wall. */
  reflect?(state: Vector): Vector;
  /** What is unphysical about a state, if anything. */
  fault?(state: Vector): string | undefined;
  /** All primitive variables from the first alone, with its slope, so that scalar data can serve. */
  complete?(value: number, slope: number): Vector;
  /** The exact solution, if it is known for this data. */
  solve?(data: InitialData): Solution | undefined;
}

export interface LawEntry {
  summary: string;
  /** The problem to run when the user names none. */
  problem: string;
  build(keys: Keys): Omit<Law, 'name'>;
}

const abilities = {
  scalar: 'a scalar law',
  waves: "a law with Roe's linearisation",
  characteristics: 'a law with known eigenvectors',
  jacobian: 'a law with a known Jacobian',
  gas: 'the Euler equations',
  relaxation: 'a relaxation system',
};

/** That member of the law, or a refusal. */
export function need<Ability extends keyof typeof abilities>(
  law: Law,
  ability: Ability,
): NonNullable<Law[Ability]> {
  const member = law[ability];
  if (member) return member;
  throw new InputError(`This needs ${abilities[ability]}, which ${law.name} is not.`);
}

export const asGiven = (state: Vector): Vector => state;
