import db from 'dynalite/db/index.js';
import { AwsError, validationError } from '../aws-error.ts';
import type { Input } from '../json-protocol.ts';
import { fromDynalite, prepare, run } from './actions.ts';
import type { Item } from './types.ts';
import { PREFIX, type View } from './view.ts';

export const CONDITION_FAILED = 'ConditionalCheckFailedException';

const ACTION_OF = { Put: 'PutItem', Update: 'UpdateItem', Delete: 'DeleteItem', ConditionCheck: 'DeleteItem' } as const;

export type WriteKind = keyof typeof ACTION_OF;

/** A valid request to change or check one item, alone or in a transaction. */
export interface ItemWrite {
  kind: WriteKind;
  input: Input;
  returnsItemOnFailure: boolean;
}

export function prepareWrite(kind: WriteKind, input: Input): ItemWrite {
  const onFailure = input.ReturnValuesOnConditionCheckFailure ?? 'NONE';
  if (onFailure !== 'NONE' && onFailure !== 'ALL_OLD') {
    throw validationError('ReturnValuesOnConditionCheckFailure must be ALL_OLD or NONE');
  }
  return { kind, input: prepare(ACTION_OF[kind], input), returnsItemOnFailure: onFailure === 'ALL_OLD' };
}

/** Checks a write against its table's schema, and returns where its item is stored. */
export function locate(view: View, { kind, input }: ItemWrite): string {
  const table = view.table(input.TableName as string);
  const key = (kind === 'Put' ? input.Item : input.Key) as Item;
  const fault =
    kind === 'Put'
      ? db.validateItem(key, table)
      : (db.validateKey(key, table) ?? db.validateUpdates(undefined, input._updates, table));
  if (fault) throw fromDynalite(fault);
  return PREFIX.items(table.TableName) + db.createKey(key, table);
}

export async function applyWrite(view: View, write: ItemWrite): Promise<object> {
  try {
    if (write.kind !== 'ConditionCheck') return await run(ACTION_OF[write.kind], view, write.input);
    const failure = db.checkConditional(write.input, view.get<Item>(locate(view, write)));
    if (failure) throw fromDynalite(failure);
    return {};
  } catch (error) {
    if (error instanceof AwsError && error.code === CONDITION_FAILED && write.returnsItemOnFailure) {
      error.details.Item = view.get(locate(view, write));
    }
    throw error;
  }
}
