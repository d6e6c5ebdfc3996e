import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { ACCOUNT_ID } from '../account.ts';
import { AwsError, validationError } from '../aws-error.ts';
import { type Input, jsonHandler, parseInput } from '../json-protocol.ts';
import type { Handler } from '../listener.ts';
import { arnOf, type Key, type Keyring } from './keyring.ts';
import { unwrap, wrap, wrappingKeyOf } from './wrapping.ts';

const SYMMETRIC = 'SYMMETRIC_DEFAULT';
const KEY_SPEC_BYTES = { AES_128: 16, AES_256: 32 };

const keyId = z.string().min(1).max(2048);
const context = z.record(z.string(), z.string()).default({});
const createKeyInput = z.object({
  Description: z.string().max(8192).default(''),
  KeySpec: z.literal(SYMMETRIC).optional(),
  KeyUsage: z.literal('ENCRYPT_DECRYPT').optional(),
});
const createAliasInput = z.object({
  AliasName: z.string().regex(/^alias\/(?!aws\/)[\w/-]{1,250}$/),
  TargetKeyId: keyId,
});
const describeKeyInput = z.object({ KeyId: keyId });
const generateDataKeyInput = z.object({
  KeyId: keyId,
  EncryptionContext: context,
  KeySpec: z.enum(['AES_128', 'AES_256']).optional(),
  NumberOfBytes: z.int().min(1).max(1024).optional(),
});
const decryptInput = z.object({
  CiphertextBlob: z.base64().min(1),
  EncryptionContext: context,
  KeyId: keyId.optional(),
});

export function kmsHandler(keyring: Keyring, now: () => number): Handler {
  return jsonHandler({
    signingName: 'kms',
    targetPrefix: 'TrentService',
    contentType: 'application/x-amz-json-1.1',
    errorPrefix: '',
    operations: {
      CreateKey: (input) => describe(keyring.create(parseInput(createKeyInput, input).Description, now())),
      CreateAlias: (input) => createAlias(keyring, input),
      DescribeKey: (input) => describe(keyring.get(parseInput(describeKeyInput, input).KeyId)),
      GenerateDataKey: (input) => generateDataKey(keyring, input),
      Decrypt: (input) => decrypt(keyring, input),
    },
  });
}

function describe(key: Key): object {
  return {
    KeyMetadata: {
      AWSAccountId: ACCOUNT_ID,
      KeyId: key.id,
      Arn: arnOf(key),
      CreationDate: key.createdAt / 1000,
      Description: key.description,
      Enabled: true,
      KeyState: 'Enabled',
      KeyManager: 'CUSTOMER',
      KeySpec: SYMMETRIC,
      KeyUsage: 'ENCRYPT_DECRYPT',
      EncryptionAlgorithms: [SYMMETRIC],
      Origin: 'AWS_KMS',
      MultiRegion: false,
    },
  };
}

function createAlias(keyring: Keyring, input: Input): object {
  const { AliasName, TargetKeyId } = parseInput(createAliasInput, input);
  keyring.addAlias(AliasName, keyring.get(TargetKeyId));
  return {};
}

function generateDataKey(keyring: Keyring, input: Input): object {
  const { KeyId, EncryptionContext, KeySpec, NumberOfBytes } = parseInput(generateDataKeyInput, input);
  const size = KeySpec ? KEY_SPEC_BYTES[KeySpec] : NumberOfBytes;
  if (!size || (KeySpec && NumberOfBytes)) throw validationError('Please specify either number of bytes or key spec.');
  const key = keyring.get(KeyId);
  const plaintext = randomBytes(size);
  return {
    KeyId: arnOf(key),
    Plaintext: plaintext.toString('base64'),
    CiphertextBlob: wrap(key, plaintext, EncryptionContext).toString('base64'),
  };
}

function decrypt(keyring: Keyring, input: Input): object {
  const { CiphertextBlob, EncryptionContext, KeyId } = parseInput(decryptInput, input);
  const blob = Buffer.from(CiphertextBlob, 'base64');
  const key = wrappingKeyOf(keyring, blob);
  if (KeyId !== undefined && keyring.get(KeyId).id !== key.id) {
    throw new AwsError('IncorrectKeyException', 'The ciphertext was encrypted under another key.');
  }
  const plaintext = unwrap(key, blob, EncryptionContext);
  return { KeyId: arnOf(key), Plaintext: plaintext.toString('base64'), EncryptionAlgorithm: SYMMETRIC };
}
