import { adaptive } from './adaptive.ts';
import type { Limiter } from './limiter.ts';
import { minmod } from './minmod.ts';
import { monotonisedCentral } from './monotonised-central.ts';
import { none } from './none.ts';
import { superbee } from './superbee.ts';
import { thirdOrder } from './third-order.ts';
import { vanLeer } from './van-leer.ts';

export const limiters: Record<string, Limiter> = {
  NONE: none,
  MINMOD: minmod,
  SUPERBEE: superbee,
  VANLEER: vanLeer,
  MC: monotonisedCentral,
  THIRD_ORDER: thirdOrder,
  ADAPTIVE: adaptive,
};
