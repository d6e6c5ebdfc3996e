import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished } from 'node:stream/promises';
import { REGION } from '../account.ts';
import { AwsError, toAwsError } from '../aws-error.ts';
import type { Handler } from '../listener.ts';
import { splitUrl } from '../signature.ts';
import { authenticate, isLink } from './authentication.ts';
import type { Exchange, S3Parts } from './exchange.ts';
import { listObjects } from './listing.ts';
import { deleteObject, deleteObjects, getObject, putObject } from './objects.ts';
import { postObject } from './post-object.ts';
import { sendXml } from './xml.ts';

/** Query parameters that tune an operation. Any other names a different operation, such as `?tagging`. */
const OPTION = /^(x-id|x-amz-.*|response-.*|prefix|delimiter|start-after|max-keys|continuation-token|encoding-type)$/i;
/** Ignoring one of these would give a wrong answer that looks right. */
const UNSUPPORTED_HEADER = /^(range|if-.*|x-amz-copy-source|x-amz-server-side-encryption-customer-key)$/;

const ROUTES: Record<string, (exchange: Exchange) => Promise<void> | void> = {
  'PUT bucket': createBucket,
  'HEAD bucket': headBucket,
  'GET bucket?list-type': listObjects,
  'POST bucket': postObject,
  'POST bucket?delete': deleteObjects,
  'PUT object': putObject,
  'GET object': getObject,
  'HEAD object': getObject,
  'DELETE object': deleteObject,
};

/** Serves S3's REST protocol with path-style addresses. */
export function s3Handler(parts: S3Parts): Handler {
  return async (request, response) => {
    response.setHeader('x-amz-request-id', randomUUID());
    response.setHeader('access-control-allow-origin', '*');
    response.setHeader('access-control-expose-headers', 'ETag, Location, Content-Disposition');
    try {
      if (request.method === 'OPTIONS') answerPreflight(response);
      else await route({ ...parts, request, response, ...addressOf(request) });
    } catch (cause) {
      if (response.headersSent) throw cause;
      // A client that is still sending would see a reset instead of the refusal.
      await finished(request.unpipe().resume());
      const { status, code, message, details } = toAwsError(cause, 'InternalError');
      sendXml(response, status, { Error: { Code: code, Message: message, ...details } });
    }
  };
}

async function route(exchange: Exchange): Promise<void> {
  const { request, key, query } = exchange;
  const selectors = [...query.keys()].filter((name) => !OPTION.test(name));
  const name = [`${request.method} ${key ? 'object' : 'bucket'}`, ...selectors].join('?');
  const operation = ROUTES[name];
  if (operation !== postObject) authenticate(exchange);
  // HTTP lets a server answer a browser's range or conditional request with the whole object.
  const headers = isLink(exchange) ? [] : Object.keys(request.headers);
  const header = headers.find((given) => UNSUPPORTED_HEADER.test(given));
  if (!operation || header) {
    throw new AwsError('NotImplemented', `The local stand-in does not support "${header ?? name}".`, 501);
  }
  await operation(exchange);
}

function addressOf(request: IncomingMessage): Pick<Exchange, 'bucket' | 'key' | 'query'> {
  const { path, query } = splitUrl(request);
  const [, bucket = '', ...segments] = path.split('/');
  try {
    return { bucket, key: decodeURIComponent(segments.join('/')), query };
  } catch {
    throw new AwsError('InvalidURI', "Couldn't parse the specified URI.");
  }
}

function answerPreflight(response: ServerResponse): void {
  response.setHeader('access-control-allow-headers', '*');
  response.setHeader('access-control-allow-methods', 'GET, HEAD, POST');
  response.setHeader('access-control-max-age', '3600');
  response.end();
}

function createBucket({ response, store, bucket }: Exchange): void {
  store.createBucket(bucket);
  response.writeHead(200, { location: `/${bucket}` }).end();
}

function headBucket({ response, store, bucket }: Exchange): void {
  store.objectsIn(bucket);
  response.writeHead(200, { 'x-amz-bucket-region': REGION }).end();
}
