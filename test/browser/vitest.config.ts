import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.ts';

export default defineConfig({
  test: { ...usual.test, include: ['test/browser/*.test.ts'], exclude: [], expect: { poll: { timeout: 60_000 } } },
});
