import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { PRIVATE_FILE } from '../private-files.ts';
import { CIPHER, KEY_BYTES, NONCE_BYTES, seal, unseal } from '../sealing.ts';

// A file holds the encrypted body, the sealed description, and the description's length.
const LENGTH_BYTES = 4;
const FORMAT = Buffer.from('object-1');
// Each body has a key of its own, so one nonce serves all.
const BODY_NONCE = Buffer.alloc(NONCE_BYTES);

export interface NewObject {
  key: string;
  /** What Head and Get report: content type, encryption, user metadata. */
  headers: Record<string, string>;
}

export interface StoredObject extends NewObject {
  size: number;
  etag: string;
  modifiedAt: number;
  bodyKey: string;
  bodyTag: string;
}

export async function writeObjectFile(
  path: string,
  rootKey: Buffer,
  object: NewObject,
  body: AsyncIterable<Buffer>,
  now: () => number,
): Promise<StoredObject> {
  const bodyKey = randomBytes(KEY_BYTES);
  const cipher = createCipheriv(CIPHER, bodyKey, BODY_NONCE);
  const md5 = createHash('md5');
  const file = await open(path, 'ax', PRIVATE_FILE);
  try {
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      md5.update(chunk);
      await file.appendFile(cipher.update(chunk));
    }
    cipher.final();
    const stored = {
      ...object,
      size,
      etag: `"${md5.digest('hex')}"`,
      modifiedAt: Math.floor(now() / 1000) * 1000,
      bodyKey: bodyKey.toString('base64'),
      bodyTag: cipher.getAuthTag().toString('base64'),
    };
    const description = seal(rootKey, Buffer.from(JSON.stringify(stored)), FORMAT);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(description.length);
    await file.appendFile(Buffer.concat([description, length]));
    return stored;
  } finally {
    await file.close();
  }
}

export function readDescription(path: string, rootKey: Buffer): StoredObject {
  const fd = openSync(path, 'r');
  try {
    const end = fstatSync(fd).size - LENGTH_BYTES;
    const length = end < 0 ? 0 : readAt(fd, end, LENGTH_BYTES).readUInt32BE();
    const description = length <= end && unseal(rootKey, readAt(fd, end - length, length), FORMAT);
    if (!description) throw new Error(`The stored object ${path} is damaged. Restore or remove that file.`);
    return JSON.parse(description.toString()) as StoredObject;
  } finally {
    closeSync(fd);
  }
}

/** Opens the file at once, so that a later overwrite or deletion does not change what is read. */
export function readObjectBody(path: string, object: StoredObject): Readable {
  if (object.size === 0) return Readable.from([]);
  const decipher = createDecipheriv(CIPHER, Buffer.from(object.bodyKey, 'base64'), BODY_NONCE);
  decipher.setAuthTag(Buffer.from(object.bodyTag, 'base64'));
  const file = createReadStream(path, { fd: openSync(path, 'r'), start: 0, end: object.size - 1 });
  // A failure reaches the reader through the decipher, which the pipeline destroys.
  return pipeline(file, decipher, () => undefined);
}

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  readSync(fd, bytes, 0, length, position);
  return bytes;
}
