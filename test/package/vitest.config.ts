import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.ts';

/** Apart from `npm test`, since these tests install packages from the registry. */
export default defineConfig({
  test: { include: ['test/package/*.test.ts'], env: usual.test.env, testTimeout: 600_000, hookTimeout: 600_000 },
});
