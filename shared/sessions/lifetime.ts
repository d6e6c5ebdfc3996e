import type { Settings } from '../settings/settings.ts';
import { DAY, HOUR } from '../time/calendar.ts';
import type { Head } from './head.ts';

/** Both are null for an account's session, which lasts until it is erased. */
export interface Lifetime {
  writableUntil: number | null;
  dueAt: number | null;
}

export function lifetimeOf(head: Head, { retention }: Settings): Lifetime {
  if (head.owner !== undefined) return { writableUntil: null, dueAt: null };
  return {
    writableUntil: head.written_at + retention.guestWritableHours * HOUR,
    dueAt: head.written_at + retention.guestDays * DAY,
  };
}

export function isWritable(head: Head, settings: Settings): boolean {
  const { writableUntil } = lifetimeOf(head, settings);
  return writableUntil === null || Date.now() < writableUntil;
}

export function isDue(head: Head, settings: Settings): boolean {
  const { dueAt } = lifetimeOf(head, settings);
  return dueAt !== null && Date.now() >= dueAt;
}
