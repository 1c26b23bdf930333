/** Serves the page on loopback. Files come from memory, so no request can reach the disk. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { InputError } from '../core/errors.ts';
import type { Site } from './build.ts';

const loopback = '127.0.0.1';

const mediaTypes: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

const headers = {
  // A browser grants shared memory, and so threads, only to a page with these two.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

function answer(site: Site, request: IncomingMessage): [number, string, string] {
  // Another name means that an outside site has pointed its own at this machine.
  if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(request.headers.host ?? '')) {
    return [403, 'text/plain', 'Open this page as localhost or 127.0.0.1.'];
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return [405, 'text/plain', 'Only GET and HEAD are served.'];
  }
  const name = (request.url ?? '').split('?')[0].slice(1) || 'index.html';
  const file = site.get(name);
  if (file === undefined) return [404, 'text/plain', 'There is no such file.'];
  return [200, mediaTypes[extname(name)], file];
}

/** Port 0 takes any that is free. */
export async function serveSite(
  site: Site,
  port: number,
): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    const [status, type, body] = answer(site, request);
    response.writeHead(status, { ...headers, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  });
  try {
    await once(server.listen(port, loopback), 'listening');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'another program is using it' : message;
    throw new InputError(
      `Cannot listen on port ${port}: ${reason}. Choose another with --port; 0 takes a free one.`,
      { cause },
    );
  }
  return { server, url: `http://${loopback}:${(server.address() as AddressInfo).port}/` };
}
