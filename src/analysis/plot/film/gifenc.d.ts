/** The part of gifenc that is used here. It is a CommonJS module without types of its own. */
declare module 'gifenc' {
  interface Encoder {
    writeHeader(): void;
    /** `delay` is in milliseconds. The first frame's palette is the global one. */
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: { palette: number[][]; delay: number; first: boolean },
    ): void;
    finish(): void;
    bytes(): Uint8Array;
  }
  export function GIFEncoder(options: { auto: boolean }): Encoder;
  export function nearestColorIndex(palette: number[][], colour: number[]): number;
}
