/** SVG as text. Attribute values and text are escaped here, so callers cannot forget to. */
import { ink } from './figure.ts';

export type Attributes = Record<string, string | number | undefined>;

export interface Size {
  width: number;
  height: number;
}

export const fontSize = 12;

/** Makes `text` safe in XML and HTML, between tags or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\s/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd'); // XML has no way to write these.
}

export function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

/** `children` is markup. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? rounded(value) : escapeMarkup(value)}"`;
  });
  const opening = `<${name}${written.join('')}`;
  return children.length > 0 ? `${opening}>${children.join('')}</${name}>` : `${opening}/>`;
}

export function shifted(x: number, y: number, ...children: string[]): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, ...children);
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeMarkup(content));
}

/** Text that reads upwards, centred on `y`. */
export function uprightText(content: string, x: number, y: number): string {
  const transform = `translate(${rounded(x)} ${rounded(y)}) rotate(-90)`;
  return text(content, 0, 0, { transform, 'text-anchor': 'middle' });
}

/** A heading, in smaller type if it would be wider than `room`. */
export function heading(
  content: string,
  x: number,
  y: number,
  size: number,
  room: number,
  anchor = 'middle',
): string {
  const fitted = Math.min(size, (room * fontSize) / textWidth(content));
  return text(content, x, y, { 'text-anchor': anchor, 'font-size': fitted });
}

export function outline({ width, height }: Size): string {
  return element('rect', { width, height, fill: 'none', stroke: ink });
}

/** An estimate for DejaVu Sans at `fontSize`; the fonts that stand in for it are no wider. */
export function textWidth(content: string): number {
  let ems = 0;
  for (const character of content) {
    if (/[ .,:;'|!()ijlftrI⁰¹²³⁴-⁹⁻-]/.test(character)) ems += 0.37;
    else if (/[mwMW×−=+<>%]/.test(character)) ems += 0.88;
    else ems += /[A-Z]/.test(character) ? 0.7 : 0.63;
  }
  return ems * fontSize;
}
