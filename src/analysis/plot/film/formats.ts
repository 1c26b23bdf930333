/** The table of film formats. */
import type { FilmFormat } from './format.ts';
import { gif } from './gif.ts';
import { html } from './html.ts';
import { mp4 } from './mp4.ts';

/** By the ending of a file's name. */
export const filmFormats: Record<string, FilmFormat> = { '.gif': gif, '.mp4': mp4, '.html': html };
