import type { Model } from '../../model.ts';
import type { Faces } from './face.ts';
import { ivanova } from './ivanova.ts';
import { vila } from './vila.ts';

export const faceRules: Record<string, (model: Model) => Faces> = { VILA: vila, IVANOVA: ivanova };
