import { section, wholeNumber } from '../settings/section.ts';

/** Settings of anonymous usage and the reports. */
export const analyticsSettings = {
  reports: section({
    /** Snapshot groups smaller than this are merged into "other". */
    minGroupSize: wholeNumber(1, 10_000, 5),
  }),
};
