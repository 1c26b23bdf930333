/** Node's globals, as far as the readers use them. */
export { Buffer } from 'buffer/index.js';

export const process = {
  env: {},
  stderr: { write: (): boolean => true },
  cpuUsage: () => ({ user: 0, system: 0 }),
};
