/** The equation of state. */

/** An ideal gas. An isothermal one has gamma = 1, and P / rho is the same everywhere. */
export interface Gas {
  gamma: number;
}

export const isIsothermal = (gas: Gas): boolean => gas.gamma === 1;

/** P / (rho u). An isothermal gas stores its sound speed squared as u. */
export const pressureFactor = (gas: Gas): number => (isIsothermal(gas) ? 1 : gas.gamma - 1);

export const pressureOf = (gas: Gas, density: number, internalEnergy: number): number =>
  pressureFactor(gas) * density * internalEnergy;

export const internalEnergyOf = (gas: Gas, density: number, pressure: number): number =>
  pressure / (pressureFactor(gas) * density);

export const soundSpeedOf = (gas: Gas, density: number, pressure: number): number =>
  Math.sqrt((gas.gamma * pressure) / density);

/** The internal energy of gas compressed by `ratio` at fixed entropy. */
export const alongAdiabat = (gas: Gas, internalEnergy: number, ratio: number): number =>
  internalEnergy * ratio ** (gas.gamma - 1);
