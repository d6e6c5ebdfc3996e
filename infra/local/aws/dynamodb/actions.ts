import batchGetItem from 'dynalite/actions/batchGetItem.js';
import batchWriteItem from 'dynalite/actions/batchWriteItem.js';
import createTable from 'dynalite/actions/createTable.js';
import deleteItem from 'dynalite/actions/deleteItem.js';
import describeTable from 'dynalite/actions/describeTable.js';
import getItem from 'dynalite/actions/getItem.js';
import putItem from 'dynalite/actions/putItem.js';
import query from 'dynalite/actions/query.js';
import scan from 'dynalite/actions/scan.js';
import updateItem from 'dynalite/actions/updateItem.js';
import batchGetItemRules from 'dynalite/validations/batchGetItem.js';
import batchWriteItemRules from 'dynalite/validations/batchWriteItem.js';
import createTableRules from 'dynalite/validations/createTable.js';
import deleteItemRules from 'dynalite/validations/deleteItem.js';
import describeTableRules from 'dynalite/validations/describeTable.js';
import getItemRules from 'dynalite/validations/getItem.js';
import validations from 'dynalite/validations/index.js';
import putItemRules from 'dynalite/validations/putItem.js';
import queryRules from 'dynalite/validations/query.js';
import scanRules from 'dynalite/validations/scan.js';
import updateItemRules from 'dynalite/validations/updateItem.js';
import { AwsError } from '../aws-error.ts';
import type { Input } from '../json-protocol.ts';
import { correctDynalite } from './corrections.ts';
import { checkExpressionSizes } from './limits.ts';
import { STORE_OPTIONS, type View } from './view.ts';

correctDynalite();

const ACTIONS = {
  BatchGetItem: { run: batchGetItem, rules: batchGetItemRules },
  BatchWriteItem: { run: batchWriteItem, rules: batchWriteItemRules },
  CreateTable: { run: createTable, rules: createTableRules },
  DeleteItem: { run: deleteItem, rules: deleteItemRules },
  DescribeTable: { run: describeTable, rules: describeTableRules },
  GetItem: { run: getItem, rules: getItemRules },
  PutItem: { run: putItem, rules: putItemRules },
  Query: { run: query, rules: queryRules },
  Scan: { run: scan, rules: scanRules },
  UpdateItem: { run: updateItem, rules: updateItemRules },
};

export type ActionName = keyof typeof ACTIONS;

/** Validates a request as dynalite's server would, and returns it with its expressions parsed. */
export function prepare(name: ActionName, input: Input): Input {
  const { types, custom } = ACTIONS[name].rules;
  checkExpressionSizes(input);
  try {
    const prepared = validations.checkTypes(input, types);
    validations.checkValidations(prepared, types, custom, { options: STORE_OPTIONS });
    return prepared;
  } catch (error) {
    throw fromDynalite(error);
  }
}

/** Runs one of dynalite's actions in process, against a view of the database. */
export function run(name: ActionName, view: View, prepared: Input): Promise<object> {
  return new Promise((resolve, reject) => {
    ACTIONS[name].run(view, prepared, (error, output) => (error ? reject(fromDynalite(error)) : resolve(output ?? {})));
  });
}

export function fromDynalite(error: unknown): unknown {
  const { body } = error as { body?: { __type: string; message?: string; Message?: string } };
  if (!body) return error;
  const code = body.__type.replace(/^.*#/, '');
  return new AwsError(code, body.message || body.Message || code);
}
