import { AwsError } from '../aws-error.ts';
import { sha256 } from '../signature.ts';
import { PREFIX, type View } from './view.ts';

const WINDOW_MS = 10 * 60 * 1000;

/** Holds digests alone, so that nothing of an item, or of a token made from an id, outlives a deletion. */
interface TokenRecord {
  request: string;
  usedAt: number;
}

/** Records the token among the view's changes. False if this request has been committed already. */
export function claimToken(view: View, token: string, request: object, now: number): boolean {
  const key = PREFIX.tokens + sha256(token);
  const digest = sha256(token + JSON.stringify(request, withSortedKeys));
  const earlier = view.get<TokenRecord>(key);
  if (!earlier || hasLapsed(earlier, now)) {
    view.put(key, { request: digest, usedAt: now } satisfies TokenRecord);
    return true;
  }
  if (earlier.request === digest) return false;
  throw new AwsError('IdempotentParameterMismatchException', 'The client request token was used for another request.');
}

export async function forgetTokens(view: View, now: number): Promise<void> {
  for await (const [key, record] of view.entries<TokenRecord>(PREFIX.tokens)) {
    if (hasLapsed(record, now)) view.delete(key);
  }
}

function hasLapsed(record: TokenRecord, now: number): boolean {
  return now - record.usedAt >= WINDOW_MS;
}

function withSortedKeys(_name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
