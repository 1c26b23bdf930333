import type { Reporter, TestModule } from 'vitest/node';

/** Lists each skipped test with its reason, which the default reporter leaves out. */
export default class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const test of modules.flatMap((module) => [...module.children.allTests('skipped')])) {
      const result = test.result();
      if (result.state === 'skipped' && result.note) {
        console.log(`Skipped: ${test.fullName}: ${result.note}`);
      }
    }
  }
}
