import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { headerOf } from './listener.ts';

/** A dummy that is no secret: the stand-ins accept it with any access key id. */
export const LOCAL_SECRET_ACCESS_KEY = 'lethe-local-dummy-secret';
export const ALGORITHM = 'AWS4-HMAC-SHA256';

/** What a request says about its own signature, in a header or in the query. */
export interface Claim {
  credential: string;
  timestamp: string;
  signedHeaders: string;
  signature: string;
}

export function sha256(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex');
}

export function splitUrl(request: IncomingMessage): { path: string; query: URLSearchParams } {
  // Not `new URL`, which would resolve the dot segments that an S3 key may hold.
  const [path = '/', ...rest] = (request.url ?? '/').split('?');
  return { path, query: new URLSearchParams(rest.join('?')) };
}

export function headerClaim(request: IncomingMessage): Claim | undefined {
  const pattern = /^AWS4-HMAC-SHA256 Credential=([^,]+), *SignedHeaders=([^,]+), *Signature=(\w+)$/;
  const [, credential, signedHeaders, signature] = pattern.exec(request.headers.authorization ?? '') ?? [];
  const timestamp = headerOf(request, 'x-amz-date');
  if (!credential || !signedHeaders || !signature || !timestamp) return undefined;
  return { credential, timestamp, signedHeaders, signature };
}

/** Checks a Signature Version 4 request. Its age is not judged: the local clock can be moved. */
export function isRequestSigned(request: IncomingMessage, claim: Claim, service: string, payloadHash: string): boolean {
  const names = claim.signedHeaders.split(';');
  if (!names.includes('host')) return false;
  const { path, query } = splitUrl(request);
  const headers = names.map((name) => `${name}:${(headerOf(request, name) ?? '').trim().replace(/\s+/g, ' ')}\n`);
  const canonical = [request.method, path, canonicalQuery(query), headers.join(''), claim.signedHeaders, payloadHash];
  const scope = claim.credential.split('/').slice(-4).join('/');
  const text = [ALGORITHM, claim.timestamp, scope, sha256(canonical.join('\n'))].join('\n');
  return isTextSigned(text, claim.credential, service, claim.signature);
}

export function isTextSigned(text: string, credential: string, service: string, signature: string): boolean {
  const parts = credential.split('/');
  const scope = parts.slice(-4);
  if (parts.length < 5 || scope[2] !== service || scope[3] !== 'aws4_request') return false;
  let digest = Buffer.from(`AWS4${LOCAL_SECRET_ACCESS_KEY}`);
  for (const part of [...scope, text]) digest = createHmac('sha256', digest).update(part).digest();
  const expected = Buffer.from(digest.toString('hex'));
  const given = Buffer.from(signature);
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export function uriEncode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

function canonicalQuery(query: URLSearchParams): string {
  // Joined by NUL while sorting, so that a name comes before the longer names that start with it.
  return [...query]
    .filter(([name]) => name !== 'X-Amz-Signature')
    .map(([name, value]) => `${uriEncode(name)}\0${uriEncode(value)}`)
    .sort()
    .map((pair) => pair.replace('\0', '='))
    .join('&');
}
