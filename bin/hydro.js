#!/usr/bin/env node
// Node 12 must be able to parse this file, to say that it is too old: no top-level await.
import { existsSync } from 'fs';

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

const [major, minor] = process.versions.node.split('.').map(Number);
// zlib's crc32 is missing from Node 21 and from the first releases of 22.
const isSupported = major > 22 || (major === 22 && minor >= 2) || (major === 20 && minor >= 19);
const main = new URL('../dist/cli/main.js', import.meta.url);

if (!isSupported) {
  fail(
    `hydro needs Node 20.19, or 22.2 or later, and ${process.execPath} is ${process.versions.node}. ` +
      'Get one from nodejs.org, or with "conda install -c conda-forge nodejs".',
  );
} else if (!existsSync(main)) {
  fail('hydro is not built yet. Run "npm ci" and "npm run build" in its folder.');
} else {
  import(main.href).catch((error) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    fail(`${error.message}. Run "npm ci" and "npm run build" in hydro's folder.`);
  });
}
