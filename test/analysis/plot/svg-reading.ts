/** The lettering of a figure, as a viewer shows it. */
export function textsOf(svg: string): string[] {
  return [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
}

/** The width and height of each panel's frame. */
export function frameSizes(svg: string): number[][] {
  return [...svg.matchAll(/<svg width="([\d.]+)" height="([\d.]+)">/g)].map((match) =>
    match.slice(1).map(Number),
  );
}
