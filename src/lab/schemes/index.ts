import type { Scheme } from '../parts.ts';
import { abdallaSchemes } from './abdalla.ts';
import { aroraHeat } from './arora-heat.ts';
import { arora } from './arora.ts';
import { basicSchemes } from './basic.ts';
import { chalabiSchemes } from './chalabi.ts';
import { dubeyExtrema } from './dubey-extrema.ts';
import { dubeyFtcs } from './dubey-ftcs.ts';
import { hartenSchemes } from './harten.ts';
import { implicitSchemes } from './implicit.ts';
import { jaissonDeVuyst } from './jaisson-de-vuyst.ts';
import { jengPayne } from './jeng-payne.ts';
import { jiang } from './jiang.ts';
import { johnsenSchemes } from './johnsen.ts';
import { lagoutiere } from './lagoutiere.ts';
import { lin } from './lin.ts';
import { osherTadmor } from './osher-tadmor.ts';
import { panLeeSchemes } from './pan-lee.ts';
import { roberts } from './roberts.ts';
import { shi } from './shi.ts';
import { tangSchemes } from './tang.ts';
import { vanLeerUneven } from './van-leer-uneven.ts';
import { vanLeer } from './van-leer.ts';
import { yangSchemes } from './yang.ts';

export const schemes: Record<string, Scheme> = {
  ...basicSchemes,
  shi,
  ...panLeeSchemes,
  ...abdallaSchemes,
  'jeng-payne': jengPayne,
  'dubey-extrema': dubeyExtrema,
  'dubey-ftcs': dubeyFtcs,
  ...hartenSchemes,
  lagoutiere,
  'jaisson-de-vuyst': jaissonDeVuyst,
  'osher-tadmor': osherTadmor,
  ...yangSchemes,
  jiang,
  ...implicitSchemes,
  ...tangSchemes,
  ...chalabiSchemes,
  roberts,
  ...johnsenSchemes,
  lin,
  arora,
  'arora-heat': aroraHeat,
  'van-leer': vanLeer,
  'van-leer-uneven': vanLeerUneven,
};
