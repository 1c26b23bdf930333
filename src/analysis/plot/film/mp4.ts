/** A film as MP4, through the system's ffmpeg. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { InputError, RunError } from '../../../core/errors.ts';
import { pixelsOf } from '../rasterise.ts';
import type { Size } from '../svg.ts';
import type { FilmFormat } from './format.ts';

/** This also makes both sides even, as H.264 needs. */
const zoom = 2;

/** No codec is named: ffmpeg takes H.264 where it was built with it, and else MPEG-4. */
function argumentsFor(path: string, fps: number, { width, height }: Size): string[] {
  return [
    ...['-loglevel', 'error', '-f', 'rawvideo', '-pixel_format', 'rgba'],
    ...['-video_size', `${zoom * width}x${zoom * height}`, '-framerate', `${fps}`, '-i', '-'],
    // The pixel format that all players take, with its matrix stated so that none has to guess.
    ...[
      '-vf',
      'scale=out_color_matrix=bt709:flags=accurate_rnd,format=yuv420p',
      '-colorspace',
      'bt709',
    ],
    ...['-q:v', '2', '-movflags', '+faststart', '-f', 'mp4', '-y', `file:${path}`],
  ];
}

export const mp4: FilmFormat = {
  zoom,
  check() {
    if (!spawnSync('ffmpeg', ['-version']).error) return;
    throw new InputError(
      'An .mp4 is written by the program ffmpeg, which is not on the PATH. ' +
        'Install it, or write a .gif, which needs no other program.',
    );
  },
  encode: ({ svg }) => pixelsOf(svg, zoom),
  async write(path, frames, { fps }, size) {
    const ffmpeg = spawn('ffmpeg', argumentsFor(path, fps, size), {
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    const ended = Promise.all([once(ffmpeg, 'close'), text(ffmpeg.stderr)]);
    // If it stops reading, its own message says why.
    ffmpeg.stdin.on('error', () => undefined);
    try {
      for await (const frame of frames) {
        if (await new Promise((taken) => ffmpeg.stdin.write(frame, taken))) break;
      }
    } finally {
      ffmpeg.stdin.end();
      await ended;
    }
    const [[status, signal], message] = await ended;
    if (status === 0) return;
    const reason = message.trim().split('\n')[0] || `it ended with ${signal ?? `status ${status}`}`;
    throw new RunError(`ffmpeg could not write the film: ${reason}`);
  },
};
