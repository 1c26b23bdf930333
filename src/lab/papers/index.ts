import { abdallaPaper } from './abdalla.ts';
import { aroraPaper } from './arora.ts';
import { chalabiPaper } from './chalabi.ts';
import { dubeyExtremaPaper } from './dubey-extrema.ts';
import { dubeyFtcsPaper } from './dubey-ftcs.ts';
import { hartenPaper } from './harten.ts';
import { jaissonDeVuystPaper } from './jaisson-de-vuyst.ts';
import { jengPaynePaper } from './jeng-payne.ts';
import { jiangPaper } from './jiang.ts';
import { johnsenPaper } from './johnsen.ts';
import { lagoutierePaper } from './lagoutiere.ts';
import { linPaper } from './lin.ts';
import { osherTadmorPaper } from './osher-tadmor.ts';
import { panLeePaper } from './pan-lee.ts';
import type { Paper } from './paper.ts';
import { robertsPaper } from './roberts.ts';
import { shiPaper } from './shi.ts';
import { tangWuPaper } from './tang-wu.ts';
import { tangPaper } from './tang.ts';
import { vanLeerPaper } from './van-leer.ts';
import { wuWuPaper } from './wu-wu.ts';
import { yangPaper } from './yang.ts';

export const papers: Record<string, Paper> = {
  shi: shiPaper,
  'pan-lee': panLeePaper,
  abdalla: abdallaPaper,
  'jeng-payne': jengPaynePaper,
  'dubey-extrema': dubeyExtremaPaper,
  'dubey-ftcs': dubeyFtcsPaper,
  harten: hartenPaper,
  lagoutiere: lagoutierePaper,
  'jaisson-de-vuyst': jaissonDeVuystPaper,
  'osher-tadmor': osherTadmorPaper,
  yang: yangPaper,
  jiang: jiangPaper,
  'wu-wu': wuWuPaper,
  'tang-wu': tangWuPaper,
  tang: tangPaper,
  chalabi: chalabiPaper,
  roberts: robertsPaper,
  johnsen: johnsenPaper,
  lin: linPaper,
  arora: aroraPaper,
  'van-leer': vanLeerPaper,
};
