/** Elements are built from nodes and text, never from markup, so that no text can become markup. */

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A worker made from text also starts in a page that is opened from a disk. */
export const workerUrl = (script: string): string =>
  URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
