import { randomBytes, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import { ACCOUNT_ID, REGION } from '../account.ts';
import { AwsError } from '../aws-error.ts';
import { makePrivateFolder, readOrCreate, replacePrivateFile } from '../private-files.ts';
import { KEY_BYTES } from '../sealing.ts';

const ARN_PREFIX = `arn:aws:kms:${REGION}:${ACCOUNT_ID}:`;

const keySchema = z.object({ id: z.string(), description: z.string(), createdAt: z.number(), material: z.base64() });
const contentsSchema = z.object({ keys: z.array(keySchema), aliases: z.record(z.string(), z.string()) });

export type Key = z.infer<typeof keySchema>;
type Contents = z.infer<typeof contentsSchema>;

export function arnOf(key: Key): string {
  return `${ARN_PREFIX}key/${key.id}`;
}

/** The keys and their aliases, in one private file. */
export class Keyring {
  readonly #path: string;
  #contents: Contents;

  constructor(folder: string) {
    this.#path = join(makePrivateFolder(folder), 'keys.json');
    const text = readOrCreate(this.#path, () => JSON.stringify({ keys: [], aliases: {} })).toString();
    try {
      this.#contents = contentsSchema.parse(JSON.parse(text));
    } catch {
      throw new Error(`${this.#path} is damaged. Restore it from a copy: stored data cannot be read without it.`);
    }
  }

  create(description: string, createdAt: number): Key {
    const key = { id: randomUUID(), description, createdAt, material: randomBytes(KEY_BYTES).toString('base64') };
    this.#save({ ...this.#contents, keys: [...this.#contents.keys, key] });
    return key;
  }

  addAlias(name: string, key: Key): void {
    if (Object.hasOwn(this.#contents.aliases, name)) {
      throw new AwsError('AlreadyExistsException', `An alias with the name ${ARN_PREFIX}${name} already exists`);
    }
    this.#save({ ...this.#contents, aliases: { ...this.#contents.aliases, [name]: key.id } });
  }

  /** Finds a key by its id, its ARN, an alias or an alias's ARN. */
  find(reference: string): Key | undefined {
    const name = reference.startsWith(ARN_PREFIX) ? reference.slice(ARN_PREFIX.length) : reference;
    const id = name.startsWith('alias/') ? this.#contents.aliases[name] : reference;
    return this.#contents.keys.find((key) => key.id === id || arnOf(key) === id);
  }

  get(reference: string): Key {
    const key = this.find(reference);
    if (!key) throw new AwsError('NotFoundException', `Key '${reference}' does not exist`);
    return key;
  }

  #save(contents: Contents): void {
    replacePrivateFile(this.#path, JSON.stringify(contents));
    this.#contents = contents;
  }
}
