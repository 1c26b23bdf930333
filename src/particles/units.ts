/** Internal units, in which float32 holds any problem. Powers of two, so nothing is rounded. */
export interface Units {
  length: number;
  mass: number;
  speed: number;
}

export const timeUnit = ({ length, speed }: Units): number => length / speed;

export const densityUnit = ({ length, mass }: Units, dimension: number): number =>
  mass / length ** dimension;

/** 1 for a quantity that is zero throughout. */
export const unitNear = (value: number): number =>
  value > 0 ? 2 ** Math.round(Math.log2(value)) : 1;
