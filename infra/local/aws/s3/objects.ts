import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { headerOf, readBody } from '../listener.ts';
import type { Exchange } from './exchange.ts';
import { CONTENT_HEADERS, encryptionOf, objectHeaders, toHeaderValue } from './object-headers.ts';
import { payloadOf } from './payload.ts';
import { malformedXml, parseXml, sendXml } from './xml.ts';

const MAX_DELETE_KEYS = 1000;
const MAX_DELETE_BYTES = 8 * 1024 * 1024;

const deleteDocument = z.object({
  Delete: z.object({
    Object: z
      .array(z.object({ Key: z.string().min(1) }))
      .min(1)
      .max(MAX_DELETE_KEYS),
    Quiet: z.string().optional(),
  }),
});

export async function putObject({ request, response, store, keyring, bucket, key }: Exchange): Promise<void> {
  const given = new Map(Object.keys(request.headers).map((name) => [name, headerOf(request, name) ?? '']));
  const stored = await store.put(bucket, { key, headers: objectHeaders(given, keyring) }, payloadOf(request));
  response.writeHead(200, { etag: stored.etag, ...encryptionOf(stored.headers) }).end();
}

/** Answers Get and Head alike. */
export async function getObject({ request, response, store, bucket, key, query }: Exchange): Promise<void> {
  const object = store.describe(bucket, key);
  const headers = { ...object.headers };
  for (const name of CONTENT_HEADERS) {
    const override = query.get(`response-${name}`);
    if (override !== null) headers[name] = toHeaderValue(override);
  }
  const body = request.method === 'HEAD' ? [] : store.read(bucket, key);
  response.writeHead(200, {
    ...headers,
    etag: object.etag,
    'last-modified': new Date(object.modifiedAt).toUTCString(),
    'content-length': object.size,
  });
  await pipeline(body, response);
}

export function deleteObject({ response, store, bucket, key }: Exchange): void {
  store.delete(bucket, key);
  response.writeHead(204).end();
}

export async function deleteObjects({ request, response, store, bucket }: Exchange): Promise<void> {
  const body = await readBody(payloadOf(request), MAX_DELETE_BYTES);
  const document = deleteDocument.safeParse(body && parseXml(body));
  if (!document.success) throw malformedXml();
  const { Object: objects, Quiet } = document.data.Delete;
  for (const { Key } of objects) store.delete(bucket, Key);
  sendXml(response, 200, { DeleteResult: { Deleted: Quiet === 'true' ? [] : objects } });
}
