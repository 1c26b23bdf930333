/** A particle of MFC. */
import { scalarField, tensorField, vectorField, type Values } from '../../../fields/field.ts';
import { hydroRates, type HydroParticle } from '../scheme.ts';

/** 0 until it is known; the kernel's volume then serves. */
export const variables = { volume: scalarField({ stored: 'Volume' }) };

export const rates = {
  ...hydroRates,
  /** Σ A, which the exchange finds at no cost. */
  gap: vectorField({ stored: 'Gap' }),
  volume: scalarField({ stored: 'Volume' }),
};

export const fields = {
  volume: scalarField({ readIn: 'all' }),
  /** V (Σ V_j w s ⊗ s)⁻¹; zero if ill-conditioned. */
  inverseMoments: tensorField({ readIn: 'faces', symmetric: true, stored: 'FaceMatrix' }),
  /** From 0 in smooth shear to 1 where the flow needs all of the limiter and the viscosity. */
  dissipation: scalarField({ readIn: 'faces', stored: 'Dissipation' }),
  /** λ, whose differences close the faces. */
  multiplier: vectorField({ readIn: 'closure' }),
  pressureGradient: vectorField({ readIn: 'exchange', stored: 'PressureGradient' }),
  velocityGradient: tensorField({ readIn: 'exchange', stored: 'VelocityGradient' }),
  /** What the shift does to the momentum and the volume, per volume. */
  carriedMomentum: vectorField({ readIn: 'exchange', stored: 'CarriedMomentum' }),
  carriedVolume: scalarField({ readIn: 'exchange', stored: 'CarriedVolume' }),
  /** Σ A and Σ g, as a round of closing has measured them. */
  gap: vectorField({ group: 'closing' }),
  coupling: scalarField({ group: 'closing' }),

  /** λ at the start of the step, its rate of change, and its last correction. */
  startMultiplier: vectorField({ stored: 'Multiplier' }),
  multiplierRate: vectorField({ stored: 'MultiplierRate' }),
  lastCorrection: vectorField(),
  /** The correction of λ for a unit gap. */
  gain: scalarField(),
  /** The particle's velocity less the gas's, during its step and from now on. */
  shift: vectorField({ stored: 'Shift' }),
  nextShift: vectorField(),
  /** Σ V_j W, which is 1 where the volumes fill space. */
  cover: scalarField(),
  /** 1 in the bulk, and 0 at a free surface. */
  interior: scalarField(),
  /** 1 in a shock, and fading behind it; and the same, but 1 in a strong fan too. */
  shocked: scalarField({ stored: 'Shocked', initial: 0, hasHistory: true }),
  compressed: scalarField(),
  /** m/ρ of the initial conditions, until it has been checked. */
  givenVolume: scalarField(),
  relativeSpeedSquared: scalarField(),
};

export type Closed = HydroParticle &
  Values<typeof fields> & { start: Values<typeof variables>; newRate: Values<typeof rates> };
