import { AwsError } from '../aws-error.ts';
import { SEAL_OVERHEAD, seal, unseal } from '../sealing.ts';
import type { Key, Keyring } from './keyring.ts';

export type EncryptionContext = Record<string, string>;

const KEY_ID_BYTES = 36;
// AWS turns a 32-byte key into 184 bytes. The header is padded to match, so that local item sizes hold there.
const HEADER_BYTES = 184 - 32 - SEAL_OVERHEAD;

export function wrap(key: Key, plaintext: Buffer, context: EncryptionContext): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(key.id);
  return Buffer.concat([header, seal(materialOf(key), plaintext, associatedData(header, context))]);
}

export function wrappingKeyOf(keyring: Keyring, blob: Buffer): Key {
  const key = keyring.find(blob.toString('latin1', 0, KEY_ID_BYTES));
  if (!key) throw invalidCiphertext();
  return key;
}

export function unwrap(key: Key, blob: Buffer, context: EncryptionContext): Buffer {
  const associated = associatedData(blob.subarray(0, HEADER_BYTES), context);
  const plaintext = unseal(materialOf(key), blob.subarray(HEADER_BYTES), associated);
  if (!plaintext) throw invalidCiphertext();
  return plaintext;
}

function materialOf(key: Key): Buffer {
  return Buffer.from(key.material, 'base64');
}

function associatedData(header: Buffer, context: EncryptionContext): Buffer {
  const pairs = Object.entries(context).sort(([a], [b]) => (a < b ? -1 : 1));
  return Buffer.concat([header, Buffer.from(JSON.stringify(pairs))]);
}

function invalidCiphertext(): AwsError {
  return new AwsError('InvalidCiphertextException', 'The ciphertext or its encryption context is not valid.');
}
