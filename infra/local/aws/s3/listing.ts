import { AwsError } from '../aws-error.ts';
import { uriEncode } from '../signature.ts';
import type { Exchange } from './exchange.ts';
import type { StoredObject } from './object-file.ts';
import { sendXml } from './xml.ts';

const MAX_KEYS = 1000;
const TOKEN_MARK = 'after:';

/** An object, or without one a common prefix. */
interface Entry {
  name: string;
  bytes: Buffer;
  object?: StoredObject;
}

export function listObjects({ response, store, bucket, query }: Exchange): void {
  const prefix = query.get('prefix') ?? '';
  const delimiter = query.get('delimiter') ?? '';
  const startAfter = query.get('start-after') ?? '';
  const token = query.get('continuation-token') ?? undefined;
  const encoding = query.get('encoding-type') ?? undefined;
  if (encoding !== undefined && encoding !== 'url') throw invalidArgument('Invalid Encoding Method specified');
  const encode = encoding ? urlEncode : String;
  const maxKeys = parseMaxKeys(query.get('max-keys'));

  const after = Buffer.from(token === undefined ? startAfter : decodeToken(token));
  const objects = [...store.objectsIn(bucket).values()].filter(
    ({ key }) => key.startsWith(prefix) && Buffer.from(key).compare(after) > 0,
  );
  // A page that ended on a common prefix has covered every key under it.
  const entries = toEntries(objects, prefix, delimiter).filter((entry) => !token || !entry.bytes.equals(after));
  const page = entries.slice(0, maxKeys);
  const last = entries.length > maxKeys ? page.at(-1) : undefined;

  sendXml(response, 200, {
    ListBucketResult: {
      Name: bucket,
      Prefix: encode(prefix),
      Delimiter: encode(delimiter) || undefined,
      StartAfter: encode(startAfter) || undefined,
      EncodingType: encoding,
      MaxKeys: maxKeys,
      KeyCount: page.length,
      IsTruncated: last !== undefined,
      ContinuationToken: token,
      NextContinuationToken: last && Buffer.from(TOKEN_MARK + last.name).toString('base64url'),
      Contents: page.flatMap(({ name, object }) => (object ? [{ Key: encode(name), ...summaryOf(object) }] : [])),
      CommonPrefixes: page.flatMap(({ name, object }) => (object ? [] : [{ Prefix: encode(name) }])),
    },
  });
}

/** Rolls keys up at the delimiter, and sorts by UTF-8 bytes as S3 does. */
function toEntries(objects: StoredObject[], prefix: string, delimiter: string): Entry[] {
  const entries = new Map<string, Entry>();
  for (const object of objects) {
    const cut = delimiter ? object.key.indexOf(delimiter, prefix.length) : -1;
    const name = cut < 0 ? object.key : object.key.slice(0, cut + delimiter.length);
    entries.set(name, { name, bytes: Buffer.from(name), object: cut < 0 ? object : undefined });
  }
  return [...entries.values()].sort((a, b) => a.bytes.compare(b.bytes));
}

function summaryOf({ modifiedAt, etag, size }: StoredObject): object {
  return { LastModified: new Date(modifiedAt).toISOString(), ETag: etag, Size: size, StorageClass: 'STANDARD' };
}

function urlEncode(text: string): string {
  return uriEncode(text).replaceAll('%2F', '/').replaceAll('%20', '+');
}

function parseMaxKeys(text: string | null): number {
  if (text !== null && !/^\d+$/.test(text)) throw invalidArgument('max-keys must be a whole number, zero or more');
  return Math.min(Number(text ?? MAX_KEYS), MAX_KEYS);
}

function decodeToken(token: string): string {
  const text = Buffer.from(token, 'base64url').toString();
  if (!text.startsWith(TOKEN_MARK)) throw invalidArgument('The continuation token provided is incorrect');
  return text.slice(TOKEN_MARK.length);
}

function invalidArgument(message: string): AwsError {
  return new AwsError('InvalidArgument', message);
}
