/** The engine's footing in a browser. It must run in a worker, as only there may a thread wait. */
import type { Platform } from '../../engine/platform.ts';

/** Filled in by ../build.ts. */
declare const MODULE_TEXTS: Record<string, string>;

/** One core is left to the page, and more than a few threads do not pay on runs this small. */
function usefulThreads(): number {
  if (!crossOriginIsolated) return 1;
  return Math.min(8, Math.max(2, navigator.hardwareConcurrency - 1), navigator.hardwareConcurrency);
}

export function browserPlatform(): Platform {
  return {
    threads: usefulThreads(),
    readModule: (path) => ({ file: `${path}.js`, text: MODULE_TEXTS[path] }),
    async startThread(script, message) {
      const source = `onmessage = ({ data }) => (${script})(data);`;
      const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      const worker = new Worker(url);
      worker.postMessage(message);
      return {
        stop() {
          worker.terminate();
          URL.revokeObjectURL(url);
        },
      };
    },
  };
}
