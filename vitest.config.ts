import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/browser/**', 'test/package/**'],
    globalSetup: ['test/support/build.ts'],
    // The default leaves a core free, which halves the speed on two.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, so that a slow machine never fails a test: speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    env: {
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
    },
  },
});
