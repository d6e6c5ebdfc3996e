import { unmarkLiveVault } from '../attachments/keys.ts';
import { auditWrite } from '../audit/audit.ts';
import { mayAnalyse } from '../consent/effect.ts';
import { DecryptionError } from '../crypto/sealing.ts';
import { forgetMappings } from '../pseudonyms/mapping-log.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { deleteHead, type Head } from '../sessions/head.ts';
import { leaveAccount } from '../sessions/owner-index.ts';
import { Session, StaleHead } from '../sessions/session.ts';
import { type Labels, readLabels } from '../snapshots/labels.ts';
import { snapshotOf } from '../snapshots/snapshot.ts';
import { snapshotWrite } from '../snapshots/store.ts';
import type { Key } from '../storage/writes.ts';
import { type SessionJob, sessionJob } from './jobs.ts';
import { receiptWrite } from './receipts.ts';

export interface Occasion {
  operation: 'erase' | 'expire';
  receipt?: string;
  /** The job of the account's erasure that this is a part of. */
  parent?: Key;
}

/** Damaged data must not stand in the way of its own erasure: the snapshot goes without labels. */
async function lastLook(runtime: Runtime, head: Head): Promise<{ trail: string | null; labels: Labels }> {
  let trail: string | null = null;
  try {
    const session = await Session.unlock(runtime, head);
    trail = session.trail;
    return { trail, labels: mayAnalyse(head, runtime.settings) ? await readLabels(session) : new Map() };
  } catch (error) {
    if (error instanceof DecryptionError) runtime.log.failure('Erasing a session that does not open', error);
    else if (!(error instanceof StaleHead)) throw error;
    return { trail, labels: new Map() };
  }
}

/**
 * One transaction of a fixed size: the head goes, and with it the only copy of the session's key. Throws
 * `ConditionFailed`, having changed nothing, if the head is no longer this one.
 */
export async function commitErasure(runtime: Runtime, head: Head, occasion: Occasion): Promise<SessionJob> {
  const { db, settings } = runtime;
  const { trail, labels } = await lastLook(runtime, head);
  const job = sessionJob(head, occasion);
  const snapshot = mayAnalyse(head, settings) && (await snapshotOf(head, labels, settings));

  await db.transact([
    deleteHead(head),
    ...leaveAccount(head),
    ...(head.attachments ? [unmarkLiveVault(head.vault)] : []),
    ...(snapshot ? [snapshotWrite(snapshot, settings)] : []),
    { table: 'sessions', put: job },
    ...(job.receipt ? [receiptWrite(job.receipt, 'purging', job.opened_at, settings)] : []),
    auditWrite(settings, { operation: occasion.operation, trail, counts: { sessions: 1 } }),
  ]);
  runtime.keyring.forget('session', head.wrapped_key);
  forgetMappings(head);
  return job;
}
