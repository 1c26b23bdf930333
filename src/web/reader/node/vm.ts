/** `node:vm` without its time limit. The page ends a reader that it no longer waits for. */
export const createContext = <T>(context: T): T => context;

export class Script {
  runInContext({ work }: { work(): unknown }): unknown {
    return work();
  }
}
