import * as z from 'zod';
import { section, wholeNumber } from './section.ts';

/** Settings of the stack around the functions. */
export const stackSettings = {
  cors: section({
    allowOrigins: z
      .array(
        z.string().regex(/^(?:\*|[a-z][a-z\d+.-]*:\/\/[^\s/]+)$/, 'must be * or an origin such as https://app.example'),
      )
      .min(1)
      .default(['*']),
  }),
  throttle: section({
    requestsPerSecond: wholeNumber(1, 1_000_000, 500),
    burst: wholeNumber(1, 1_000_000, 1000),
  }),
  /** What becomes of the tables, key, bucket and user pool when the stack is removed. */
  removalPolicy: z.enum(['retain', 'destroy']).default('retain'),
};
