import type { FunctionName } from '../functions/catalog.ts';
import type { KeyPurpose } from '../shared/crypto/keyring.ts';
import type { TableName } from '../shared/storage/tables.ts';

/** A transaction has no action of its own: IAM checks each of its writes, and `ConditionCheckItem`. */
export type TableAction =
  | 'GetItem'
  | 'BatchGetItem'
  | 'Query'
  | 'PutItem'
  | 'UpdateItem'
  | 'DeleteItem'
  | 'BatchWriteItem'
  | 'ConditionCheckItem';

export interface TableGrant {
  table: TableName;
  /** The grant is on this index, not on the table. */
  index?: string;
  actions: TableAction[];
  /** Patterns for `dynamodb:LeadingKeys`. Without them, every partition. */
  partitions?: string[];
}

export type KeyAction = 'GenerateDataKey' | 'Decrypt';

export type BucketAction = 'PutObject' | 'GetObject' | 'DeleteObject' | 'ListBucket';

export interface Permissions {
  tables: TableGrant[];
  /** By the `purpose` in the encryption context. */
  keys: Partial<Record<KeyPurpose, KeyAction[]>>;
  /** Presigned forms and links act with the signer's permissions, so they count here. */
  bucket: BucketAction[];
  verifiesTokens: boolean;
}

const MAKE_AND_UNWRAP: KeyAction[] = ['GenerateDataKey', 'Decrypt'];

/** All that each function may do. Its IAM policy and its environment, on AWS and locally, derive from this. */
export const PERMISSIONS: Record<FunctionName, Permissions> = {
  sessions: {
    tables: [
      { table: 'sessions', actions: ['GetItem', 'Query', 'PutItem', 'UpdateItem', 'DeleteItem', 'ConditionCheckItem'] },
      { table: 'content', actions: ['GetItem', 'BatchGetItem', 'Query', 'PutItem', 'DeleteItem', 'BatchWriteItem'] },
      { table: 'analytics', actions: ['GetItem', 'Query', 'PutItem', 'UpdateItem'] },
      { table: 'ephemeral', actions: ['GetItem', 'PutItem', 'UpdateItem'] },
    ],
    keys: { session: MAKE_AND_UNWRAP, 'account-hash': MAKE_AND_UNWRAP, 'rotating-hash': MAKE_AND_UNWRAP },
    bucket: ['PutObject', 'GetObject', 'DeleteObject', 'ListBucket'],
    verifiesTokens: true,
  },
  pseudonyms: {
    tables: [
      { table: 'sessions', actions: ['GetItem', 'PutItem', 'UpdateItem', 'ConditionCheckItem'] },
      { table: 'content', actions: ['GetItem', 'BatchGetItem', 'Query', 'PutItem', 'UpdateItem', 'DeleteItem'] },
      { table: 'analytics', actions: ['PutItem', 'UpdateItem'] },
    ],
    keys: { session: MAKE_AND_UNWRAP, 'account-hash': MAKE_AND_UNWRAP },
    bucket: [],
    verifiesTokens: true,
  },
  usage: {
    tables: [
      { table: 'analytics', actions: ['GetItem', 'Query', 'PutItem', 'UpdateItem'] },
      { table: 'ephemeral', actions: ['GetItem', 'PutItem', 'UpdateItem'] },
    ],
    keys: { 'rotating-hash': MAKE_AND_UNWRAP },
    bucket: [],
    verifiesTokens: false,
  },
  admin: {
    tables: [
      { table: 'analytics', actions: ['Query'] },
      { table: 'analytics', actions: ['PutItem', 'DeleteItem'], partitions: ['prices'] },
    ],
    keys: {},
    bucket: [],
    verifiesTokens: true,
  },
  cleanup: {
    tables: [
      { table: 'sessions', actions: ['GetItem', 'Query', 'PutItem', 'UpdateItem', 'DeleteItem'] },
      { table: 'sessions', index: 'idle-guests', actions: ['Query'] },
      { table: 'sessions', index: 'stale-mappings', actions: ['Query'] },
      { table: 'content', actions: ['Query', 'DeleteItem', 'BatchWriteItem'] },
      { table: 'analytics', actions: ['GetItem', 'Query', 'PutItem', 'UpdateItem', 'BatchWriteItem'] },
      { table: 'ephemeral', actions: ['Query', 'BatchWriteItem'], partitions: ['hash-keys'] },
      { table: 'ephemeral', actions: ['GetItem', 'PutItem', 'DeleteItem'], partitions: ['cleanup#*'] },
    ],
    keys: { session: ['Decrypt'] },
    bucket: ['DeleteObject', 'ListBucket'],
    verifiesTokens: false,
  },
};
