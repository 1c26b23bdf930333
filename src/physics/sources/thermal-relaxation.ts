import { relax } from './relaxation.ts';
import type { Source } from './source.ts';

export const thermalRelaxation: Source = {
  summary: 'A heat bath: du/dt = −(u − src_relax_energy) / src_relax_time',
  parameters: {
    src_relax_energy: {
      meaning: 'The internal energy per mass of the heat bath',
      range: 'positive',
    },
    src_relax_time: { meaning: 'The time scale of thermal relaxation', range: 'positive' },
  },
  terms: (values) => ({
    relaxEnergy: (parcel, heating, dt) =>
      relax(parcel.internalEnergy, values.src_relax_energy, heating, values.src_relax_time, dt),
  }),
};
