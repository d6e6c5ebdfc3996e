import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { AwsError } from '../aws-error.ts';
import { makePrivateFolder, readOrCreate } from '../private-files.ts';
import { KEY_BYTES } from '../sealing.ts';
import { type NewObject, readDescription, readObjectBody, type StoredObject, writeObjectFile } from './object-file.ts';

const BUCKET_NAME = /^(?!.*\.\.)[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/;
const OBJECT_FILE_NAME = /^[0-9a-f]{64}$/;
const MAX_KEY_BYTES = 1024;

/**
 * One encrypted file per object, named by a keyed hash, so that no key can be read from a path or reach outside the
 * folder. Files and the index in memory change together, with no await between them.
 */
export class ObjectStore {
  readonly #buckets = new Map<string, Map<string, StoredObject>>();
  readonly #bucketsFolder: string;
  readonly #uploadsFolder: string;
  readonly #rootKey: Buffer;
  readonly #now: () => number;

  constructor(folder: string, now: () => number) {
    this.#now = now;
    this.#rootKey = readOrCreate(join(makePrivateFolder(folder), 'root.key'), () => randomBytes(KEY_BYTES));
    this.#bucketsFolder = makePrivateFolder(join(folder, 'buckets'));
    // Uploads that a crash cut short.
    rmSync(join(folder, 'uploads'), { recursive: true, force: true });
    this.#uploadsFolder = makePrivateFolder(join(folder, 'uploads'));
    for (const bucket of readdirSync(this.#bucketsFolder)) {
      if (BUCKET_NAME.test(bucket)) this.#load(bucket);
    }
  }

  /** Creating a bucket again succeeds, as it does in us-east-1. */
  createBucket(bucket: string): void {
    if (!BUCKET_NAME.test(bucket)) throw new AwsError('InvalidBucketName', 'The specified bucket is not valid.');
    makePrivateFolder(join(this.#bucketsFolder, bucket));
    if (!this.#buckets.has(bucket)) this.#buckets.set(bucket, new Map());
  }

  objectsIn(bucket: string): ReadonlyMap<string, StoredObject> {
    return this.#index(bucket);
  }

  /** Stores nothing unless `body` ends without an error. */
  async put(bucket: string, object: NewObject, body: AsyncIterable<Buffer>): Promise<StoredObject> {
    const index = this.#index(bucket);
    if (Buffer.byteLength(object.key) > MAX_KEY_BYTES) throw new AwsError('KeyTooLongError', 'Your key is too long');
    const draft = join(this.#uploadsFolder, randomUUID());
    try {
      const stored = await writeObjectFile(draft, this.#rootKey, object, body, this.#now);
      renameSync(draft, this.#pathOf(bucket, object.key));
      index.set(object.key, stored);
      return stored;
    } finally {
      rmSync(draft, { force: true });
    }
  }

  describe(bucket: string, key: string): StoredObject {
    const object = this.#index(bucket).get(key);
    if (!object) throw new AwsError('NoSuchKey', 'The specified key does not exist.', 404);
    return object;
  }

  read(bucket: string, key: string): Readable {
    return readObjectBody(this.#pathOf(bucket, key), this.describe(bucket, key));
  }

  delete(bucket: string, key: string): void {
    const index = this.#index(bucket);
    rmSync(this.#pathOf(bucket, key), { force: true });
    index.delete(key);
  }

  #index(bucket: string): Map<string, StoredObject> {
    const index = this.#buckets.get(bucket);
    if (!index) throw new AwsError('NoSuchBucket', 'The specified bucket does not exist', 404);
    return index;
  }

  #pathOf(bucket: string, key: string): string {
    return join(this.#bucketsFolder, bucket, createHmac('sha256', this.#rootKey).update(key).digest('hex'));
  }

  #load(bucket: string): void {
    const folder = join(this.#bucketsFolder, bucket);
    const objects = readdirSync(folder)
      .filter((name) => OBJECT_FILE_NAME.test(name))
      .map((name) => readDescription(join(folder, name), this.#rootKey));
    this.#buckets.set(bucket, new Map(objects.map((object) => [object.key, object])));
  }
}
