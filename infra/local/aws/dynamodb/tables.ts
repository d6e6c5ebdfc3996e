import * as z from 'zod';
import { type Input, parseInput } from '../json-protocol.ts';
import { prepare, run } from './actions.ts';
import type { Table } from './types.ts';
import { PREFIX, type View } from './view.ts';

const deleteInput = z.object({ TableName: z.string() });
const listInput = z.object({
  ExclusiveStartTableName: z.string().optional(),
  Limit: z.int().min(1).max(100).default(100),
});

/** The table is active at once, in the commit that creates it. */
export async function createTable(view: View, input: Input): Promise<object> {
  const output = await run('CreateTable', view, prepare('CreateTable', input));
  const table = view.table(input.TableName as string);
  table.TableStatus = 'ACTIVE';
  for (const index of table.GlobalSecondaryIndexes ?? []) index.IndexStatus = 'ACTIVE';
  return output;
}

export async function deleteTable(view: View, input: Input): Promise<object> {
  const { TableName } = parseInput(deleteInput, input);
  const table = view.table(TableName);
  for (const prefix of [PREFIX.items(TableName), PREFIX.indexes(TableName)]) {
    for await (const [key] of view.entries(prefix)) view.delete(key);
  }
  view.delete(PREFIX.timeToLive + TableName);
  view.delete(PREFIX.tables + TableName);
  return { TableDescription: { ...table, TableStatus: 'DELETING' } };
}

export async function listTables(view: View, input: Input): Promise<object> {
  const { ExclusiveStartTableName, Limit } = parseInput(listInput, input);
  const names: string[] = [];
  for await (const [, table] of view.entries<Table>(PREFIX.tables, { gt: ExclusiveStartTableName })) {
    if (names.length === Limit) return { TableNames: names, LastEvaluatedTableName: names.at(-1) };
    names.push(table.TableName);
  }
  return { TableNames: names };
}
