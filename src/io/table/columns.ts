/** The names that the columns of a particle table go by. */

/** The axis comes before or after the stem; ParaView puts a number from 0 after it. */
const vectorNames = (axis: string, stems: string[], numbered: string[]): string[] => [
  ...[...stems, ...numbered].flatMap((stem) => [stem + axis, axis + stem]),
  ...numbered.map((stem) => stem + 'xyz'.indexOf(axis)),
];
const position = (axis: string): string[] =>
  vectorNames(axis, ['', 'r'], ['pos', 'position', 'points', 'coordinates']);
const velocity = (axis: string): string[] =>
  vectorNames(axis, ['v', 'u'], ['vel', 'velocity', 'velocities']);

const spellings = {
  x: [...position('x'), 'position'],
  y: position('y'),
  z: position('z'),
  vx: [...velocity('x'), 'v', 'vel', 'velocity'],
  vy: velocity('y'),
  vz: velocity('z'),
  mass: ['m', 'mass', 'masses', 'particlemass'],
  internalEnergy: ['u', 'e', 'eint', 'energy', 'internalenergy', 'internalenergies'],
  pressure: ['p', 'pressure', 'pressures'],
  entropy: ['entropy', 'entropies'],
  density: ['rho', 'ρ', 'density', 'densities'],
  supportRadius: ['h', 'hsml', 'smoothinglength', 'smoothinglengths'],
  id: ['id', 'ids', 'particleid', 'particleids'],
  held: ['held'],
};

export type Field = keyof typeof spellings | `tracer_${string}`;

/** Letter case and separators do not matter. Undefined for a column that means nothing here. */
export function fieldOf(heading: string): Field | undefined {
  const tracer = /^tracer[_ ](.+)$/i.exec(heading);
  if (tracer) return `tracer_${tracer[1]}`;
  const bare = heading.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const entry = Object.entries(spellings).find(([, names]) => names.includes(bare));
  return entry?.[0] as Field | undefined;
}
