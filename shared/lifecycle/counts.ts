import { countWrite } from '../counters/daily-counters.ts';
import type { Head } from '../sessions/head.ts';
import type { Settings } from '../settings/settings.ts';
import type { Update } from '../storage/writes.ts';
import { DAY, utcDay } from '../time/calendar.ts';

/** Guest sessions are counted under the day on which they began, so that each day is a cohort. */
export const LIFECYCLE_SERIES = 'lifecycle';
export const LANGUAGE_SERIES = 'languages';
export const LATENCY_SERIES = 'latency';

export const CONVERSION_WINDOW = 7 * DAY;

/** The upper bounds of the latency histogram, in milliseconds. */
export const LATENCY_BOUNDS = [100, 250, 500, 750, 1000, 1500, 2000, 3000, 5000, 7500, 10_000, 20_000, 30_000, 60_000];

export function latencyBucket(bound: number | undefined): string {
  return bound === undefined ? 'slower' : `within_${bound}`;
}

function countForCohort(head: Head, add: Record<string, number>, { retention }: Settings): Update[] {
  if (head.owner !== undefined) return [];
  return [
    countWrite({ series: LIFECYCLE_SERIES, day: utcDay(head.created_at), add, keepDays: retention.lifecycleDays }),
  ];
}

export function countNewGuest(head: Head, language: string | undefined, settings: Settings): Update[] {
  if (head.owner !== undefined) return [];
  // The language alone: a region or a variant could single a person out.
  const dimensions = [language?.split(/[-_]/)[0]?.toLowerCase() ?? 'unknown'];
  const keepDays = settings.retention.lifecycleDays;
  return [
    ...countForCohort(head, { sessions: 1 }, settings),
    countWrite({ series: LANGUAGE_SERIES, day: utcDay(head.created_at), dimensions, add: { sessions: 1 }, keepDays }),
  ];
}

export function countConversion(head: Head, settings: Settings): Update[] {
  const inTime = Date.now() - head.created_at <= CONVERSION_WINDOW;
  return countForCohort(head, { claimed: 1, converted: inTime ? 1 : 0 }, settings);
}

/** Counts a guest's new messages or records, and the time by which they lengthen the visit. */
export function countActivity(
  head: Head,
  add: { messages?: number; records?: number },
  settings: Settings,
): { head: Partial<Head>; writes(): Update[] } {
  const since = head.counted_until ?? head.created_at;
  const until = Math.max(since, Date.now());
  return {
    head: head.owner === undefined ? { counted_until: until } : {},
    writes: () => countForCohort(head, { ...add, duration_ms: until - since }, settings),
  };
}

export function countLatencies(latencies: readonly number[], { retention }: Settings): Update[] {
  if (latencies.length === 0) return [];
  const add: Record<string, number> = {
    replies: latencies.length,
    total_ms: Math.round(latencies.reduce((sum, latency) => sum + latency)),
  };
  for (const latency of latencies) {
    const bucket = latencyBucket(LATENCY_BOUNDS.find((bound) => latency <= bound));
    add[bucket] = (add[bucket] ?? 0) + 1;
  }
  return [countWrite({ series: LATENCY_SERIES, day: utcDay(Date.now()), add, keepDays: retention.latencyDays })];
}
