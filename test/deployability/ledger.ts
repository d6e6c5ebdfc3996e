import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Verdict } from './policy.ts';

/** Each service of a run leaves its verdicts here: only all of them together show that a grant is unused. */
const LEDGER = process.env.LETHE_TEST_LEDGER ?? 'cdk.out/verdicts';

export function record(verdicts: Verdict[]) {
  writeFileSync(join(LEDGER, `${randomUUID()}.json`), JSON.stringify(verdicts));
}

export function readLedger(): Verdict[] {
  return readdirSync(LEDGER).flatMap((file) => JSON.parse(readFileSync(join(LEDGER, file), 'utf8')));
}

export function setup() {
  rmSync(LEDGER, { recursive: true, force: true });
  mkdirSync(LEDGER, { recursive: true });
}
