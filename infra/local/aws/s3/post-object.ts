import { AwsError } from '../aws-error.ts';
import { uriEncode } from '../signature.ts';
import type { Exchange } from './exchange.ts';
import { readForm } from './form.ts';
import { encryptionOf, objectHeaders, toHeaderValue } from './object-headers.ts';
import { enforcePolicy, requiredField, type SizeRange } from './post-policy.ts';
import { sendXml } from './xml.ts';

/** An upload through a presigned form, which carries its signature in its fields. */
export async function postObject({ request, response, store, keyring, bucket, now }: Exchange): Promise<void> {
  const { fields, filename, content } = await readForm(request);
  const key = requiredField(fields, 'key').replace(/\$\{filename\}/g, () => filename);
  fields.set('key', key);
  const range = enforcePolicy(fields, bucket, now());
  const kept = Object.entries(objectHeaders(fields, keyring));
  const headers = Object.fromEntries(kept.map(([name, value]) => [name, toHeaderValue(value)]));
  const stored = await store.put(bucket, { key, headers }, withinRange(content, range));

  const location = `http://${request.headers.host}/${bucket}/${uriEncode(key)}`;
  response.setHeaders(new Headers({ etag: stored.etag, location, ...encryptionOf(headers) }));
  const status = fields.get('success_action_status');
  if (status === '201') {
    sendXml(response, 201, { PostResponse: { Location: location, Bucket: bucket, Key: key, ETag: stored.etag } });
  } else {
    response.writeHead(status === '200' ? 200 : 204).end();
  }
}

async function* withinRange(content: AsyncIterable<Buffer>, { min, max }: SizeRange): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (size > max) {
      const message = 'Your proposed upload exceeds the maximum allowed size';
      throw new AwsError('EntityTooLarge', message, 400, { ProposedSize: size, MaxSizeAllowed: max });
    }
    yield chunk;
  }
  if (size < min) {
    const message = 'Your proposed upload is smaller than the minimum allowed size';
    throw new AwsError('EntityTooSmall', message, 400, { ProposedSize: size, MinSizeAllowed: min });
  }
}
