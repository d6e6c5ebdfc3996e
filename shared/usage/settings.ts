import * as z from 'zod';
import { section, wholeNumber } from '../settings/section.ts';

const MOST = 1_000_000_000;

/** Settings of anonymous usage and the reports. */
export const analyticsSettings = {
  usage: section({
    /** For the prompt and for the completion, each. */
    maxTokens: wholeNumber(1, MOST, 200_000),
    maxElapsedMs: wholeNumber(1, MOST, 300_000),
    maxImageUnits: wholeNumber(0, MOST, 100),
    maxWebsearchResults: wholeNumber(0, MOST, 1000),
    maxModelLength: wholeNumber(1, 128, 100),
    /** So many priced models a day keep their names, and as many unpriced ones. */
    modelsPerDay: wholeNumber(1, 150, 100),
    /** A report dated further back than this counts as made now. */
    lateHours: wholeNumber(0, 48, 48),
    /** Usage, errors and events each have their own allowance. */
    perGuestPerMinute: wholeNumber(1, MOST, 1200),
    /** High, because a school or a mobile carrier can be one address. */
    perAddressPerMinute: wholeNumber(1, MOST, 12_000),
  }),
  events: section({
    /** Parameters to drop, besides those that are named like free input. */
    dropParams: z.array(z.string()).default([]),
    /** By parameter, then by category: the words that put a value in that category. */
    categories: z.record(z.string(), z.record(z.string().min(1).max(32), z.array(z.string().min(1)))).default({}),
    namesPerDay: wholeNumber(1, 500, 200),
    valuesPerParam: wholeNumber(1, 200, 25),
    rowsPerDay: wholeNumber(1, 5000, 1000),
  }),
  sync: section({
    /** How long one request works before it answers with a cursor. */
    budgetMs: wholeNumber(1, 20_000, 20_000),
  }),
  reports: section({
    /** Snapshot groups smaller than this are merged into "other". */
    minGroupSize: wholeNumber(1, 10_000, 5),
  }),
};
