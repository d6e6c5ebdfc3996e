import { test } from 'vitest';

/**
 * A test that moto cannot run: it ignores request tokens, upload policies, a link's expiry and headers, and our clock;
 * answers a damaged KMS ciphertext with another error than AWS documents; and copies a table for each write of a
 * transaction.
 */
export const standInTest = test.skipIf(process.env.LETHE_TEST_TARGET === 'moto');
