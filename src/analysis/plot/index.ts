/**
 * Figures: describe one as a `Figure`, turn it into SVG with `renderFigure`, and write that as SVG
 * or PNG with `saveFigure` from `./save.ts`, which alone needs Node.
 */
export * from './figure.ts';
export { renderFigure } from './render.ts';
export { formatNumber } from './scale.ts';
export { escapeMarkup } from './svg.ts';
