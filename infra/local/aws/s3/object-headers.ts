import { AwsError } from '../aws-error.ts';
import { arnOf, type Keyring } from '../kms/keyring.ts';

const ENCRYPTION = 'x-amz-server-side-encryption';
const KMS_KEY = `${ENCRYPTION}-aws-kms-key-id`;
const BUCKET_KEY = `${ENCRYPTION}-bucket-key-enabled`;

/** Kept with an object, and replaceable in a download by `response-<name>`. */
export const CONTENT_HEADERS = [
  'cache-control',
  'content-disposition',
  'content-encoding',
  'content-language',
  'content-type',
  'expires',
];

/** Picks what an object keeps from an upload's headers or form fields, whose names are in lower case. */
export function objectHeaders(given: ReadonlyMap<string, string>, keyring: Keyring): Record<string, string> {
  const headers: Record<string, string> = { 'content-type': 'binary/octet-stream' };
  for (const [name, value] of given) {
    if (CONTENT_HEADERS.includes(name) || /^x-amz-meta-[\w.-]+$/.test(name)) headers[name] = value;
  }
  const encodings = headers['content-encoding']?.split(',').filter((encoding) => encoding.trim() !== 'aws-chunked');
  if (encodings?.length) headers['content-encoding'] = encodings.join(',');
  else delete headers['content-encoding'];
  return { ...headers, ...encryptionHeaders(given, keyring) };
}

export function encryptionOf(headers: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith(ENCRYPTION)));
}

/** Text from a form or a link, as the bytes of a header. */
export function toHeaderValue(text: string): string {
  if (/(?!\t)\p{Cc}/u.test(text)) throw new AwsError('InvalidArgument', 'A header cannot hold control characters.');
  return Buffer.from(text).toString('latin1');
}

function encryptionHeaders(given: ReadonlyMap<string, string>, keyring: Keyring): Record<string, string> {
  const method = given.get(ENCRYPTION) ?? 'AES256';
  const reference = given.get(KMS_KEY);
  if (method !== 'AES256' && method !== 'aws:kms') {
    throw new AwsError('InvalidArgument', 'The encryption method specified is not supported');
  }
  if (reference === undefined) return { [ENCRYPTION]: method };
  if (method !== 'aws:kms') throw new AwsError('InvalidArgument', `A KMS key requires ${ENCRYPTION}: aws:kms`);
  const key = keyring.find(reference);
  if (!key) throw new AwsError('KMS.NotFoundException', 'The KMS key does not exist.');
  const headers = { [ENCRYPTION]: method, [KMS_KEY]: arnOf(key) };
  return given.get(BUCKET_KEY) === 'true' ? { ...headers, [BUCKET_KEY]: 'true' } : headers;
}
