import db from 'dynalite/db/index.js';
import { AwsError, validationError } from '../aws-error.ts';
import { holds } from './conditions.ts';
import { indexKey, updateIndexes } from './indexes.ts';
import { checkItem, itemSize } from './limits.ts';
import { type PageRequest, readPage } from './pages.ts';
import { valueAt } from './paths.ts';
import type { Callback, Condition, Item, Range, Table } from './types.ts';
import type { View } from './view.ts';

export const CONDITION_FAILED = 'ConditionalCheckFailedException';

/** Replaces the parts of dynalite that differ from DynamoDB. Its actions look them up on this module at each call. */
export function correctDynalite(): void {
  Object.assign(db, {
    itemSize,
    mapPath: valueAt,
    createIndexKey: indexKey,
    checkConditional,
    updateIndexes: beforeStoring,
    queryTable,
  });
}

function checkConditional(
  input: { _condition?: { expression: Condition }; Expected?: object },
  item: Item = {},
): AwsError | undefined {
  if (input.Expected) return validationError('The local stand-in needs a ConditionExpression.');
  if (!input._condition || holds(input._condition.expression, item)) return undefined;
  return new AwsError(CONDITION_FAILED, 'The conditional request failed');
}

/** Every write passes here with its finished item, so this is also where the last limits are checked. */
function beforeStoring(view: View, table: Table, before: Item | undefined, after: Item | null, done: Callback): void {
  try {
    if (after) checkItem(after, table);
    updateIndexes(view, table, before, after);
  } catch (error) {
    done(error);
    return;
  }
  done();
}

function queryTable(
  view: View,
  _table: Table,
  request: PageRequest,
  range: Range,
  _isLocalIndex: boolean,
  needsWholeItems: boolean,
  keyNames: string[],
  done: Callback,
): void {
  if (needsWholeItems) done(validationError('The local stand-in reads only the attributes that an index projects.'));
  else readPage(view, request, range, keyNames).then((page) => done(null, page), done);
}
