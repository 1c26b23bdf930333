/** In cgs, from CODATA 2018. */
export const gravityConstant = 6.6743e-8;
export const boltzmannConstant = 1.380649e-16;
export const protonMass = 1.67262192369e-24;
