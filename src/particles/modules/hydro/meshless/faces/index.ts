import type { HydroModel } from '../../scheme.ts';
import type { Faces } from './face.ts';
import { ivanova } from './ivanova.ts';
import { vila } from './vila.ts';

export const faceRules: Record<string, (model: HydroModel) => Faces> = {
  VILA: vila,
  IVANOVA: ivanova,
};
