/** `node:module`, for the packages that the readers load on demand. */
import * as yaml from 'yaml';

export const createRequire =
  () =>
  (name: string): unknown =>
    ({ yaml })[name];
