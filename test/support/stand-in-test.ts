import { test } from 'vitest';

/**
 * A test that moto cannot run: it ignores request tokens, upload policies, link expiry and our clock, and copies a
 * whole table for each transaction.
 */
export const standInTest = test.skipIf(process.env.LETHE_TEST_TARGET === 'moto');
