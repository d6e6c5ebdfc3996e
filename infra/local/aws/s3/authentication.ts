import { isIP } from 'node:net';
import { AwsError } from '../aws-error.ts';
import { headerOf } from '../listener.ts';
import { ALGORITHM, type Claim, headerClaim, isRequestSigned } from '../signature.ts';
import type { Exchange } from './exchange.ts';

const MAX_LINK_SECONDS = 7 * 24 * 3600;

export function accessDenied(message: string): AwsError {
  return new AwsError('AccessDenied', message, 403);
}

export function signatureMismatch(): AwsError {
  return new AwsError('SignatureDoesNotMatch', 'The signature does not match the local secret access key.', 403);
}

export function isLink({ query }: Exchange): boolean {
  return query.has('X-Amz-Algorithm');
}

/** Refuses a request unless its headers or its link are signed. */
export function authenticate(exchange: Exchange): void {
  const { request, query, now } = exchange;
  keepPagesOut(exchange);
  const claim = isLink(exchange) ? linkClaim(query, now()) : headerClaim(request);
  if (!claim) throw accessDenied('Access Denied');
  const payloadHash = isLink(exchange) ? 'UNSIGNED-PAYLOAD' : headerOf(request, 'x-amz-content-sha256');
  if (!payloadHash) throw new AwsError('InvalidRequest', 'Missing required header: x-amz-content-sha256');
  if (!isRequestSigned(request, claim, 's3', payloadHash)) throw signatureMismatch();

  const signed = claim.signedHeaders.split(';');
  if (Object.keys(request.headers).some((name) => name.startsWith('x-amz-') && !signed.includes(name))) {
    throw accessDenied('There were headers present in the request which were not signed');
  }
}

/** The dummy secret is public, so any web page could sign. It may fetch a key that it knows, but never list or delete. */
function keepPagesOut(exchange: Exchange): void {
  const { request, key, host } = exchange;
  if (isLink(exchange)) {
    if (key && (request.method === 'GET' || request.method === 'HEAD')) return;
    throw accessDenied('The local stand-in accepts presigned links for downloads only.');
  }
  // A page whose own name was pointed at this machine sends no Origin, but shows in the Host.
  const name = (request.headers.host ?? '').replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
  const isOwnName = isIP(name) !== 0 || name === 'localhost' || name === host.toLowerCase();
  if (request.headers.origin !== undefined || !isOwnName)
    throw accessDenied('Web pages need a presigned form or link.');
}

function linkClaim(query: URLSearchParams, now: number): Claim {
  const claim = {
    credential: query.get('X-Amz-Credential') ?? '',
    timestamp: query.get('X-Amz-Date') ?? '',
    signedHeaders: query.get('X-Amz-SignedHeaders') ?? '',
    signature: query.get('X-Amz-Signature') ?? '',
  };
  const signedAt = Date.parse(claim.timestamp.replace(/^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\dZ)$/, '$1-$2-$3:$4:$5'));
  const seconds = Number(/^\d+$/.exec(query.get('X-Amz-Expires') ?? '')?.[0]);
  const isComplete = query.get('X-Amz-Algorithm') === ALGORITHM && Object.values(claim).every(Boolean);
  if (!isComplete || Number.isNaN(signedAt + seconds) || seconds > MAX_LINK_SECONDS) {
    const message = 'A link needs every Signature Version 4 parameter, and can last a week at most.';
    throw new AwsError('AuthorizationQueryParametersError', message);
  }
  if (now > signedAt + seconds * 1000) throw accessDenied('Request has expired');
  return claim;
}
