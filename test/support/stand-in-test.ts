import { test } from 'vitest';

/**
 * A test that moto cannot run: it ignores request tokens, upload policies, link expiry and our clock, answers a damaged
 * KMS ciphertext with another error than AWS documents, and copies a whole table for each action of a transaction.
 */
export const standInTest = test.skipIf(process.env.LETHE_TEST_TARGET === 'moto');
